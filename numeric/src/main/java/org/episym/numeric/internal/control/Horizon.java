package org.episym.numeric.internal.control;

import java.util.List;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.ControlProblem.Objective;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.work.Underivable;
import org.episym.numeric.internal.ode.Constants;

/** The interval of time that an objective covers. */
public record Horizon(double start, double end) {
  /** Throws {@link Underivable} if the file has none, or none that is finite and runs forward. */
  public static Horizon of(Definition model, Values values) {
    Objective objective =
        model
            .control()
            .objective()
            .orElseThrow(
                () ->
                    new Underivable(
                        "there is no horizon, since the file has no `minimize` or `maximize` line; add one, such as"
                            + " `minimize I + u^2 over [0, 100]`"));
    if (Walk.symbols(List.of(objective.start(), objective.end())).contains(Exprs.INFINITY)) {
      throw new Underivable("an infinite horizon is not solved; give a long finite one");
    }
    double[] ends = Constants.numbers(values, List.of(objective.start(), objective.end()));
    if (ends[0] >= ends[1]) {
      throw new Underivable("the horizon does not end after it starts");
    }
    return new Horizon(ends[0], ends[1]);
  }
}
