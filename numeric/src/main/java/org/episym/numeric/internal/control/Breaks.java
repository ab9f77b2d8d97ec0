package org.episym.numeric.internal.control;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.model.VectorField;
import org.episym.core.internal.work.Underivable;
import org.episym.numeric.internal.ode.Accuracy;
import org.episym.numeric.internal.ode.Dynamics;
import org.episym.numeric.internal.ode.InitialValueProblem;
import org.episym.numeric.internal.ode.Solution;

/** The times at which a control problem's rates or costs jump or have a kink. */
final class Breaks {
  private Breaks() {}

  /** The expressions have their constants put in; they may not jump with the moving symbols. */
  static List<Double> of(List<Expr> exprs, List<Sym> moving, Horizon horizon, Values values) {
    List<Expr> watched = new ArrayList<>();
    for (Expr node : Walk.nodes(exprs)) {
      if (node instanceof Call call && switches(call)) {
        Expr decided =
            call.function() == Function.CHOOSE
                ? Exprs.call(Function.CHOOSE, call.children().get(0), Exprs.ONE, Exprs.ZERO)
                : call;
        if (jumps(call) && Walk.mentionsAny(decided, moving)) {
          throw new Underivable(
              "a rate or cost jumps with a state or a control (`ifelse` or `floor`), where the maximum"
                  + " principle does not apply; use `min`, `max` or a smooth function");
        }
        if (Walk.symbols(decided).equals(Set.of(Exprs.TIME))) {
          watched.add(Exprs.call(Function.CHOOSE, decided, Exprs.ONE, Exprs.ZERO));
        }
      }
    }
    if (watched.isEmpty()) {
      return List.of();
    }
    VectorField clock =
        new VectorField(List.of(new Sym("clock", Sym.Kind.INTERNAL)), List.of(Exprs.sum(watched)));
    InitialValueProblem problem = new Dynamics(clock, List.of(), List.of()).at(values);
    return Solution.of(problem, Accuracy.DEFAULT, horizon.start(), horizon.end()).switchTimes();
  }

  private static boolean jumps(Call call) {
    return call.function() == Function.CHOOSE || call.function() == Function.FLOOR;
  }

  private static boolean switches(Call call) {
    return jumps(call)
        || EnumSet.of(Function.ABS, Function.MIN, Function.MAX).contains(call.function());
  }
}
