package org.episym.symbolic.internal.algebra;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.hipparchus.fraction.BigFraction;

/** Seeded random rational expressions and points, for property tests. */
public final class RandomExprs {
  public static final List<Sym> SYMBOLS =
      List.of(Exprs.symbol("x"), Exprs.symbol("y"), Exprs.symbol("z"), Exprs.symbol("p"));

  private RandomExprs() {}

  public static Expr rational(Random random, int depth) {
    return grow(random, depth, 5);
  }

  public static Expr polynomial(Random random, int depth) {
    return grow(random, depth, 4);
  }

  private static Expr grow(Random random, int depth, int operations) {
    if (depth == 0) {
      return random.nextInt(5) == 0
          ? Exprs.number(1L + random.nextInt(3))
          : SYMBOLS.get(random.nextInt(SYMBOLS.size()));
    }
    Expr a = grow(random, depth - 1, operations);
    Expr b = grow(random, random.nextInt(depth), operations);
    return switch (random.nextInt(operations)) {
      case 0 -> a.plus(b);
      case 1 -> a.minus(b);
      case 2, 3 -> a.times(b);
      default -> a.over(b.pow(2).plus(SYMBOLS.get(0)));
    };
  }

  public static Evaluator point(Random random) {
    Map<Sym, Real> values = new HashMap<>();
    SYMBOLS.forEach(s -> values.put(s, Real.of(new BigFraction(1 + random.nextInt(9999), 101))));
    return Evaluator.at(values);
  }
}
