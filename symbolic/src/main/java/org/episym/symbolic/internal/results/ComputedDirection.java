package org.episym.symbolic.internal.results;

import java.util.List;
import java.util.Objects;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.bifurcation.CentreManifold;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.symbolic.internal.solve.Doubles;

/** The bifurcation's direction at a model's values, for an a that is too large to analyse. */
public final class ComputedDirection {
  private ComputedDirection() {}

  /**
   * 1 if it is backward, -1 if it is forward, and 0 if that is unknown or R0 = 1 is out of reach.
   */
  public static int of(Derivations derivations, CentreManifold manifold) {
    Definition model = derivations.definition();
    Doubles doubles = new Doubles(Values.of(model));
    Sym parameter = derivations.bifurcationParameter();
    if (doubles.safely(Objects.requireNonNull(manifold.point().get(parameter))).orElse(0) < 0
        && Signs.of(parameter, model::range).orElse(0) > 0) {
      return 0;
    }
    // The sign of v.w undoes that of any scale in the file, and w must point to positive states.
    List<Sym> states = model.stateSymbols();
    Expr infected =
        Exprs.sum(
            derivations.infected().stream().map(s -> manifold.w().get(states.indexOf(s))).toList());
    Expr growth = Exprs.product(manifold.a(), Matrix.dot(manifold.v(), manifold.w()), infected);
    return (int) Math.signum(doubles.safely(growth).orElse(0));
  }
}
