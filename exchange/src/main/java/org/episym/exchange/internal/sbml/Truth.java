package org.episym.exchange.internal.sbml;

import static org.episym.core.internal.expr.Exprs.ONE;
import static org.episym.core.internal.expr.Exprs.ZERO;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;

/** Conditions as numbers, as SBML has them: a comparison is 1 or 0, and all but 0 is true. */
final class Truth {
  private Truth() {}

  static Expr greater(Expr left, Expr right) {
    return Exprs.call(Function.CHOOSE, left.minus(right), ONE, ZERO);
  }

  static Expr not(Expr condition) {
    return choose(condition, ZERO, ONE);
  }

  static Expr and(Expr left, Expr right) {
    return choose(left, choose(right, ONE, ZERO), ZERO);
  }

  static Expr or(Expr left, Expr right) {
    return choose(left, ONE, choose(right, ONE, ZERO));
  }

  static Expr xor(Expr left, Expr right) {
    return choose(left, not(right), choose(right, ONE, ZERO));
  }

  static Expr choose(Expr condition, Expr yes, Expr no) {
    if (condition instanceof Expr.Call call && call.function() == Function.CHOOSE) {
      List<Expr> parts = call.children();
      return Exprs.call(
          Function.CHOOSE,
          parts.get(0),
          choose(parts.get(1), yes, no),
          choose(parts.get(2), yes, no));
    }
    return Exprs.call(Function.CHOOSE, Exprs.call(Function.ABS, condition), yes, no);
  }
}
