package org.episym.numeric.internal.control;

import java.util.List;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.tape.Reverse;
import org.episym.numeric.internal.compile.Kernel;
import org.episym.numeric.internal.compile.Tiered;

/** How an optimum is computed. The routes share no gradient, formula of integration or grid. */
enum Route {
  /** The derived costate equations, and the classical Runge-Kutta method. */
  SWEEP,
  /** The discretised objective differentiated in reverse mode, and Kutta's 3/8 rule. */
  DIRECT;

  /** The intervals of the first grid. */
  int intervals() {
    return this == SWEEP ? 64 : 45;
  }

  /** The relative change under refinement at which the objective counts as settled. */
  double settled() {
    return this == SWEEP ? 3e-8 : 1e-6;
  }

  /** The steps allowed to a solve, each weighted by the number of states and controls. */
  long effort() {
    return this == SWEEP ? 120_000_000 : 25_000_000;
  }

  /** The rows of the Butcher tableau, and last its weights. */
  double[][] tableau() {
    return this == SWEEP
        ? new double[][] {{}, {0.5}, {0, 0.5}, {0, 0, 1}, {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}}
        : new double[][] {{}, {1.0 / 3}, {-1.0 / 3, 1}, {1, -1, 1}, {0.125, 0.375, 0.375, 0.125}};
  }

  Kernel gradient(Expr expr, List<Sym> inputs, List<Sym> variables) {
    return this == SWEEP
        ? Tiered.withReciprocals(Derivative.jacobian(List.of(expr), variables).entries(), inputs)
        : Reverse.gradient(expr, inputs, variables)::evaluate;
  }
}
