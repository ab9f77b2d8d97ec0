package org.episym.symbolic.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.work.Underivable;
import org.hipparchus.fraction.BigFraction;

/**
 * Normal forms of expressions. Abbreviations are opened, and what is not rational is carried along
 * as an unknown. Each method throws {@link Underivable} when the result would be too large, and
 * {@link Undefined} when a denominator is identically zero.
 */
public final class Algebra {
  /** Two polynomials, multiplied out, with no common factor. */
  public record Fraction(Expr numerator, Expr denominator) {}

  /** An irreducible polynomial to a power, which is negative in a denominator. */
  public record Power(Expr base, int exponent) {}

  /** A constant times powers of distinct irreducible polynomials. */
  public record Factored(BigFraction constant, List<Power> powers) {}

  private Algebra() {}

  /** Whether the normal form is zero. True is a proof; so is false for a rational expression. */
  public static boolean isZero(Expr expr) {
    if (expr instanceof Num || expr instanceof Sym) {
      return expr.isZero();
    }
    return !Modular.showsNonZero(expr) && quotient(expr).isZero();
  }

  /** A sum of terms: the numerator multiplied out, each term over the factored denominator. */
  public static Expr expand(Expr expr) {
    return expand(quotient(expr));
  }

  static Expr expand(Quotient quotient) {
    Expr scale = reciprocalOfDenominator(quotient);
    return Exprs.sum(
        Exprs.terms(quotient.numerator().toExpr()).stream().map(scale::times).toList());
  }

  /** One fraction in lowest terms, multiplied out no further than its sums demand. */
  public static Expr cancel(Expr expr) {
    return quotient(expr).toExpr();
  }

  public static Fraction fraction(Expr expr) {
    Quotient quotient = quotient(expr);
    return new Fraction(quotient.numerator().toExpr(), quotient.denominator().toExpr());
  }

  public static Expr factor(Expr expr) {
    return quotient(expr).factored().toExpr();
  }

  public static Factored factors(Expr expr) {
    Quotient factored = quotient(expr).factored();
    List<Power> powers = new ArrayList<>();
    factored.powers().forEach((poly, power) -> powers.add(new Power(poly.toExpr(), power)));
    return new Factored(factored.constant(), List.copyOf(powers));
  }

  /**
   * The coefficients of the powers of a symbol, the constant term first; [0] for zero. They may be
   * fractions in the other symbols. Throws {@link Underivable} if it is no polynomial in this one.
   */
  public static List<Expr> coefficients(Expr polynomial, Sym symbol) {
    Quotient quotient = quotient(polynomial);
    SortedMap<Poly, Integer> constant = new TreeMap<>();
    Poly varying = quotient.ring().one();
    for (Map.Entry<Poly, Integer> power : quotient.powers().entrySet()) {
      List<Expr> mentions =
          power.getKey().variables().stream().filter(v -> Walk.mentions(v, symbol)).toList();
      if (mentions.isEmpty()) {
        constant.put(power.getKey(), power.getValue());
      } else if (power.getValue() > 0 && mentions.equals(List.of(symbol))) {
        varying = varying.times(power.getKey().pow(power.getValue()));
      } else {
        throw new Underivable("the expression is not a polynomial in " + symbol);
      }
    }
    Quotient scale = new Quotient(quotient.ring(), quotient.constant(), constant);
    return varying.coefficients(symbol).stream()
        .map(coefficient -> Quotient.of(coefficient).times(scale).toExpr())
        .toList();
  }

  private static Quotient quotient(Expr expr) {
    return PolyRing.of(Walk.symbols(expr)).quotient(expr);
  }

  private static Expr reciprocalOfDenominator(Quotient quotient) {
    SortedMap<Poly, Integer> below = new TreeMap<>(quotient.powers());
    below.values().removeIf(power -> power > 0);
    BigFraction constant = new BigFraction(quotient.constant().getDenominator()).reciprocal();
    return new Quotient(quotient.ring(), constant, below).toExpr();
  }
}
