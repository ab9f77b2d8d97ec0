package org.episym.symbolic.internal.algebra;

import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.work.Underivable;
import org.hipparchus.fraction.BigFraction;

/** Fixed points inside the ranges, for checks and guesses that prove nothing. */
public final class Samples {
  public static final int COUNT = 6;

  private Samples() {}

  public static Evaluator.Point at(int index, Function<Sym, Range> ranges) {
    return symbol -> value(symbol, index, ranges, 0);
  }

  private static Real value(Sym symbol, int index, Function<Sym, Range> ranges, int depth) {
    if (depth > 8) {
      throw new Underivable("the ranges are bounded by each other");
    }
    Evaluator bounds = new Evaluator(s -> value(s, index, ranges, depth + 1), Real.DIGITS);
    Random random = new Random(31L * symbol.hashCode() + 7919L * index);
    Real step = Real.of(new BigFraction(8 + random.nextInt(90), 8 + random.nextInt(90)));
    Optional<Real> low = ranges.apply(symbol).low().map(bounds::value);
    Optional<Real> high = ranges.apply(symbol).high().map(bounds::value);
    if (low.isPresent() && high.isPresent()) {
      return low.get().plus(high.get().times(step)).over(Real.ONE.plus(step));
    }
    return low.map(step::plus)
        .or(() -> high.map(bound -> bound.minus(step)))
        .orElse(random.nextBoolean() ? step : step.negate());
  }

  /**
   * Whether two numbers agree to this relative tolerance; a ball that holds zero counts as zero.
   */
  public static boolean agree(Real a, Real b, double tolerance) {
    return Math.abs(a.minus(b).toDouble()) <= tolerance * Math.abs(b.toDouble());
  }
}
