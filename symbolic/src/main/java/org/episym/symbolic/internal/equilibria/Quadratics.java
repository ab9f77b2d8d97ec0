package org.episym.symbolic.internal.equilibria;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;

/** The formulas for c0 + c1 x + c2 x^2. */
public final class Quadratics {
  private Quadratics() {}

  static Expr discriminant(List<Expr> c) {
    return c.get(1).pow(2).minus(Exprs.product(Exprs.number(4), c.get(2), c.get(0)));
  }

  /** The root whose square root has this sign; the larger one if c2 has it too. */
  public static Expr root(List<Expr> c, int sign) {
    return Exprs.sqrt(discriminant(c))
        .times(Exprs.number(sign))
        .minus(c.get(1))
        .over(c.get(2))
        .times(Exprs.HALF);
  }
}
