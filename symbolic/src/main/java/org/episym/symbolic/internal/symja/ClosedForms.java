package org.episym.symbolic.internal.symja;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.algebra.PolyRing;
import org.episym.symbolic.internal.algebra.Quotient;
import org.episym.symbolic.internal.algebra.Samples;

/** Solves an equation that is not polynomial in its unknown. */
public final class ClosedForms {
  private static final long STEPS = 5_000_000;
  private static final double TOLERANCE = 1e-30;

  private ClosedForms() {}

  /**
   * Values of the symbol at which the expression is zero, each valid where it is real and in range.
   * Where the symbol sits in one exponential, logarithm or power, that is undone; otherwise Symja
   * is asked. A value is kept only if it solves the equation at sample points. There may be others.
   */
  public static List<Expr> solve(
      Expr expr, Sym symbol, java.util.function.Function<Sym, Range> ranges) {
    List<Expr> candidates =
        Work.attempt(STEPS, () -> List.of(isolate(expr, symbol)))
            .or(() -> Work.attempt(STEPS, () -> new Symja().solve(expr, symbol)))
            .orElse(List.of());
    return candidates.stream().filter(value -> solves(expr, symbol, value, ranges)).toList();
  }

  private static Expr isolate(Expr expr, Sym symbol) {
    Poly numerator = PolyRing.of(Walk.symbols(expr)).quotient(expr).numerator();
    List<Poly> factors =
        numerator.factor().powers().keySet().stream()
            .filter(factor -> !holders(factor, symbol).isEmpty())
            .filter(factor -> factor.size() > 1 || factor.variables().contains(symbol))
            .toList();
    List<Expr> holders = factors.size() == 1 ? holders(factors.get(0), symbol) : List.of();
    if (holders.size() != 1 || factors.get(0).degree(holders.get(0)) != 1) {
      throw new Underivable("the unknown cannot be isolated");
    }
    Expr holder = holders.get(0);
    List<Poly> parts = factors.get(0).coefficients(holder);
    Expr value = Quotient.of(parts.get(0).negate()).over(Quotient.of(parts.get(1))).toExpr();
    return holder.equals(symbol) ? value : isolate(undone(holder, value, symbol), symbol);
  }

  private static List<Expr> holders(Poly poly, Sym symbol) {
    return poly.variables().stream().filter(part -> Walk.mentions(part, symbol)).toList();
  }

  /** An expression that is zero where the holder has the value, with its outer function gone. */
  private static Expr undone(Expr holder, Expr value, Sym symbol) {
    Expr inner = holder.children().get(0);
    Expr logarithm = Exprs.call(Function.LOG, value);
    if (holder instanceof Pow power) {
      return Walk.mentions(power.exponent(), symbol)
          ? power.exponent().times(Exprs.call(Function.LOG, inner)).minus(logarithm)
          : inner.minus(Exprs.power(value, power.exponent().pow(-1)));
    }
    return switch (((Call) holder).function()) {
      case EXP -> inner.minus(logarithm);
      case LOG -> inner.minus(Exprs.call(Function.EXP, value));
      default -> throw new Underivable("the unknown cannot be isolated");
    };
  }

  private static boolean solves(
      Expr expr, Sym symbol, Expr value, java.util.function.Function<Sym, Range> ranges) {
    Expr residual = Substitution.replace(expr, symbol, value);
    for (int index = 0; index < 4 * Samples.COUNT; index++) {
      Evaluator point = new Evaluator(Samples.at(index, ranges), Real.DIGITS);
      if (Work.attempt(STEPS, () -> Math.abs(point.value(residual).toDouble()) <= TOLERANCE)
          .orElse(false)) {
        return true;
      }
    }
    return false;
  }
}
