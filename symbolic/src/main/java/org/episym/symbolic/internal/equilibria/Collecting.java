package org.episym.symbolic.internal.equilibria;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.algebra.PolyRing;
import org.episym.symbolic.internal.algebra.Quotient;

/**
 * Factors an expression, and writes each long irreducible factor as a few factored terms. The
 * coefficients of an endemic polynomial are often such sums, with one term for each mechanism.
 */
final class Collecting {
  private static final int MOST_TERMS_LEFT_ALONE = 20;
  private static final long STEPS = 2_000_000;

  private Collecting() {}

  static Expr of(Expr expr) {
    Quotient factored = PolyRing.of(Walk.symbols(expr)).quotient(expr).factored();
    return Work.attempt(STEPS, () -> collected(factored)).orElseGet(factored::toExpr);
  }

  private static Expr collected(Quotient factored) {
    List<Expr> factors = new ArrayList<>(List.of(Exprs.number(factored.constant())));
    factored.powers().forEach((poly, power) -> factors.add(collected(poly).pow(power)));
    return Exprs.product(factors);
  }

  private static Expr collected(Poly irreducible) {
    if (irreducible.size() <= MOST_TERMS_LEFT_ALONE) {
      return irreducible.toExpr();
    }
    Expr variable =
        Collections.max(
            irreducible.variables(), Comparator.comparingDouble(v -> gain(irreducible, v)));
    List<Quotient> parts = irreducible.coefficients(variable).stream().map(Poly::factor).toList();
    int left =
        parts.stream().flatMap(part -> part.powers().keySet().stream()).mapToInt(Poly::size).sum();
    if (left >= irreducible.size()) {
      return irreducible.toExpr();
    }
    return Exprs.sum(
        IntStream.range(0, parts.size())
            .mapToObj(k -> collected(parts.get(k)).times(variable.pow(k)))
            .toList());
  }

  /**
   * How many symbols are saved by collecting in a variable and taking out what each part shares.
   */
  private static double gain(Poly poly, Expr variable) {
    return poly.coefficients(variable).stream()
        .mapToInt(part -> (part.size() - 1) * Quotient.of(part).powers().size())
        .sum();
  }
}
