package org.episym.symbolic.internal.symja;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.Sampler;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.sign.Signs;
import org.hipparchus.fraction.BigFraction;

/**
 * Limits, for general values of the other symbols. Leading terms settle nearly all; what they leave
 * goes to Symja, whose answer is used only if values near the target bear it out.
 */
public final class Limits {
  private static final int SAMPLES = 6;
  private static final long STEPS = 5_000_000;
  private static final double TOLERANCE = 1e-4;

  private Limits() {}

  /**
   * The limit, from each side that lies in the symbol's range. The target and the result may be
   * plus or minus {@link Exprs#INFINITY}.
   *
   * @throws Underivable if it does not exist or cannot be found
   */
  public static Expr of(Expr expr, Sym symbol, Expr target, Function<Sym, Range> ranges) {
    if (Walk.mentions(target, Exprs.INFINITY)) {
      Expr sign = target.over(Exprs.INFINITY);
      if (!(sign instanceof Num)) {
        throw new Underivable("a limit is taken at a finite value, at `inf` or at `-inf`");
      }
      return atZero(Substitution.replace(expr, symbol, sign.over(LeadingTerms.H)), ranges);
    }
    Range range = ranges.apply(symbol);
    List<Expr> limits = new ArrayList<>();
    for (int side : List.of(1, -1)) {
      Optional<Expr> edge = side > 0 ? range.high() : range.low();
      if (edge.filter(bound -> Algebra.isZero(bound.minus(target))).isEmpty()) {
        Expr near = target.plus(Exprs.number(side).times(LeadingTerms.H));
        limits.add(atZero(Substitution.replace(expr, symbol, near), ranges));
      }
    }
    if (limits.isEmpty() || !Algebra.isZero(limits.get(0).minus(limits.get(limits.size() - 1)))) {
      throw new Underivable("the limits from the left and from the right differ");
    }
    return limits.get(0);
  }

  /** The limit at infinity, if leading terms settle it; Symja is not loaded. */
  public static Optional<Expr> plain(Expr expr, Sym symbol, Function<Sym, Range> ranges) {
    return byLeadingTerms(Substitution.replace(expr, symbol, LeadingTerms.H.pow(-1)), ranges);
  }

  private static Optional<Expr> byLeadingTerms(Expr expr, Function<Sym, Range> ranges) {
    return Work.attempt(STEPS, () -> new LeadingTerms(ranges).limit(expr))
        .or(() -> Work.attempt(STEPS, () -> new LeadingTerms(ranges).limitThroughOnePart(expr)));
  }

  private static Expr atZero(Expr expr, Function<Sym, Range> ranges) {
    return byLeadingTerms(expr, ranges)
        .or(
            () ->
                Work.attempt(STEPS, () -> bySymja(expr, ranges))
                    .filter(limit -> isBorneOut(expr, limit, ranges)))
        .orElseThrow(() -> new Underivable("the limit could not be found"));
  }

  private static Expr bySymja(Expr expr, Function<Sym, Range> ranges) {
    List<Sym> positive =
        Walk.symbols(expr).stream()
            .filter(s -> !s.equals(LeadingTerms.H) && Signs.of(s, ranges).orElse(0) > 0)
            .toList();
    return new Symja().limit(expr, LeadingTerms.H, Exprs.ZERO, 1, positive);
  }

  private static boolean isBorneOut(Expr expr, Expr limit, Function<Sym, Range> ranges) {
    int agreeing = 0;
    for (int index = 0; index < SAMPLES; index++) {
      Evaluator.Point point = Sampler.nearOne(ranges).at(index)::value;
      Optional<Boolean> agrees = Work.attempt(STEPS, () -> approaches(expr, limit, point));
      if (!agrees.orElse(true)) {
        return false;
      }
      agreeing += agrees.isPresent() ? 1 : 0;
    }
    return agreeing > 0;
  }

  private static boolean approaches(Expr expr, Expr limit, Evaluator.Point point) {
    Real far = valueAt(expr, new BigFraction(1, 1000), point);
    Real near =
        Work.attempt(STEPS, () -> valueAt(expr, BigFraction.ONE_HALF.pow(64), point))
            .orElseGet(() -> valueAt(expr, new BigFraction(1, 10_000), point));
    if (Walk.mentions(limit, Exprs.INFINITY)) {
      int sign = Exprs.coefficient(limit).signum();
      return Exprs.withoutCoefficient(limit).equals(Exprs.INFINITY)
          && sign * near.toDouble() > 2 * Math.abs(far.toDouble());
    }
    return limit.isZero()
        ? Math.abs(near.toDouble()) <= TOLERANCE * Math.abs(far.toDouble())
        : Real.agree(near, new Evaluator(point, Real.DIGITS).value(limit), TOLERANCE);
  }

  private static Real valueAt(Expr expr, BigFraction h, Evaluator.Point point) {
    return new Evaluator(s -> s.equals(LeadingTerms.H) ? Real.of(h) : point.valueOf(s), Real.DIGITS)
        .value(expr);
  }
}
