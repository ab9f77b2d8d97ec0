package org.episym.symbolic.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.work.Work;

/**
 * Factors polynomials. A model's polynomials are nearly always linear or quadratic in some rate,
 * which settles them by trial division; only the rest go to Rings, which is slow to load.
 */
final class Factoring {
  private static final int TRIAL_POINTS = 3;

  private Factoring() {}

  /**
   * The factors, with repeats, of a primitive polynomial that is a generator or that none divides.
   *
   * @param hard splits what is at least cubic in every generator
   */
  static List<Poly> split(Poly poly, Function<Poly, List<Poly>> hard) {
    if (poly.size() == 1) {
      return poly.isConstant() ? List.of() : List.of(poly);
    }
    SortedMap<Integer, Integer> degrees = poly.degrees();
    int lowest = Collections.min(degrees.values());
    Expr variable = poly.ring().generatorAt(rarest(poly, degrees, lowest));
    Poly shortest =
        Collections.min(poly.coefficients(variable).stream().filter(c -> !c.isZero()).toList());
    List<Poly> factors = new ArrayList<>();
    Poly rest = poly;
    for (Poly candidate : split(shortest.over(shortest.commonMonomial()).primitive(), hard)) {
      Optional<Poly> less = rest.divide(candidate);
      if (less.isPresent()) {
        factors.add(candidate);
        rest = less.get();
      }
    }
    if (lowest == 1) {
      factors.add(rest);
    } else if (!factors.isEmpty()) {
      factors.addAll(split(rest, hard));
    } else {
      factors.addAll(lowest == 2 ? ofQuadratic(rest, variable, hard) : hard.apply(rest));
    }
    return factors;
  }

  /** With d^2 the discriminant, 4a(ax^2 + bx + c) = (2ax + b + d)(2ax + b - d). */
  private static List<Poly> ofQuadratic(Poly poly, Expr x, Function<Poly, List<Poly>> hard) {
    if (hasNonSquareDiscriminant(poly, x)) {
      return List.of(poly);
    }
    Optional<Poly> root = Division.squareRoot(poly.discriminant(x));
    if (root.isEmpty()) {
      return List.of(poly);
    }
    Poly multiple = poly.derivative(x).plus(root.get());
    for (Poly factor : Quotient.of(multiple).split(hard).powers().keySet()) {
      Optional<Poly> other = factor.degree(x) == 1 ? poly.divide(factor) : Optional.empty();
      if (other.isPresent()) {
        return List.of(factor, other.get());
      }
    }
    return hard.apply(poly);
  }

  /** Of the generators of this degree, the one that splits the terms most unevenly. */
  private static int rarest(Poly poly, SortedMap<Integer, Integer> degrees, int degree) {
    int[] counts = new int[degrees.lastKey() + 1];
    for (int i = 0; i < poly.size(); i++) {
      Monomial monomial = poly.monomial(i);
      for (int k = 0; k < monomial.size(); k++) {
        counts[monomial.generatorAt(k)] += monomial.exponentAt(k) == degree ? 1 : 0;
      }
    }
    int best = -1;
    for (int generator : degrees.keySet()) {
      counts[generator] = Math.min(counts[generator], poly.size() - counts[generator]);
      if (degrees.getOrDefault(generator, 0) == degree
          && (best < 0 || counts[generator] < counts[best])) {
        best = generator;
      }
    }
    return best;
  }

  /** A quadratic that splits has a discriminant which is a square at every integer point. */
  private static boolean hasNonSquareDiscriminant(Poly quadratic, Expr variable) {
    List<Poly> c = quadratic.coefficients(variable);
    for (int point = 1; point <= TRIAL_POINTS; point++) {
      BigInteger discriminant =
          valueAt(c.get(1), point)
              .pow(2)
              .subtract(valueAt(c.get(0), point).multiply(valueAt(c.get(2), point)).shiftLeft(2));
      if (discriminant.signum() < 0 || !discriminant.sqrt().pow(2).equals(discriminant)) {
        return true;
      }
    }
    return false;
  }

  private static BigInteger valueAt(Poly poly, int point) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < poly.size(); i++) {
      Monomial monomial = poly.monomial(i);
      BigInteger term = poly.coefficientAt(i);
      for (int k = 0; k < monomial.size(); k++) {
        long value = 2 + (monomial.generatorAt(k) + 3L) * (7L + 10L * point) % 61;
        Work.spend(monomial.exponentAt(k));
        term = term.multiply(BigInteger.valueOf(value).pow(monomial.exponentAt(k)));
      }
      sum = sum.add(term);
    }
    return sum;
  }
}
