package org.episym.symbolic.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.work.Work;

/**
 * Factors, common divisors and resultants. A model's polynomials are nearly always linear or
 * quadratic in some rate, which settles them by trial division; only the rest go to Rings, which is
 * slow to load.
 */
final class Factoring {
  private static final int TRIAL_POINTS = 3;

  private Factoring() {}

  /**
   * The factors, with repeats, of a primitive polynomial that is a generator or has none in common.
   */
  static List<Poly> irreducibles(Poly poly) {
    if (poly.size() == 1) {
      return poly.isConstant() ? List.of() : List.of(poly);
    }
    SortedMap<Integer, Integer> degrees = poly.degrees();
    int lowest = Collections.min(degrees.values());
    Expr variable = poly.ring().generatorAt(rarest(poly, degrees, lowest));
    List<Poly> factors = new ArrayList<>();
    Poly rest = poly;
    Poly shortest =
        Collections.min(poly.coefficients(variable).stream().filter(c -> !c.isZero()).toList());
    for (Poly candidate : shortest.factor().powers().keySet()) {
      for (Optional<Poly> less = rest.divide(candidate);
          less.isPresent();
          less = rest.divide(candidate)) {
        factors.add(candidate);
        rest = less.get();
      }
    }
    if (lowest == 1 || (lowest == 2 && hasNonSquareDiscriminant(rest, variable))) {
      factors.add(rest);
    } else {
      factors.addAll(factors.isEmpty() ? RingsBridge.factor(rest) : irreducibles(rest));
    }
    return factors;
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

  static Poly gcd(Poly a, Poly b) {
    if (a.isZero() || b.isZero()) {
      return a.plus(b).signum() < 0 ? a.plus(b).negate() : a.plus(b);
    }
    Poly shorter = a.size() <= b.size() ? a : b;
    Poly rest = a.size() <= b.size() ? b : a;
    if (shorter.size() > 1 && Collections.min(shorter.degrees().values()) > 2) {
      Poly common = RingsBridge.gcd(a, b);
      return common.signum() < 0 ? common.negate() : common;
    }
    Poly common = a.ring().constant(a.content().gcd(b.content()));
    for (Map.Entry<Poly, Integer> power : shorter.factor().powers().entrySet()) {
      for (int k = 0; k < power.getValue(); k++) {
        Optional<Poly> less = rest.divide(power.getKey());
        if (less.isEmpty()) {
          break;
        }
        rest = less.get();
        common = common.times(power.getKey());
      }
    }
    return common;
  }

  /** By the subresultant sequence (Collins 1967), whose every step is charged to the budget. */
  static Poly resultant(Poly first, Poly second, Expr x) {
    PolyRing ring = first.ring();
    if (first.degree(x) < second.degree(x)) {
      Poly swapped = resultant(second, first, x);
      return first.degree(x) * second.degree(x) % 2 == 0 ? swapped : swapped.negate();
    }
    Poly a = first;
    Poly b = second;
    Poly g = ring.one();
    Poly h = ring.one();
    boolean negative = false;
    while (b.degree(x) > 0) {
      int drop = a.degree(x) - b.degree(x);
      negative ^= a.degree(x) * b.degree(x) % 2 == 1;
      Poly next = a.pseudoRemainder(b, x).divide(g.times(h.pow(drop))).orElseThrow();
      a = b;
      b = next;
      g = a.coefficients(x).get(a.degree(x));
      h = drop == 0 ? h : g.pow(drop).divide(h.pow(drop - 1)).orElseThrow();
    }
    int degree = a.degree(x);
    Poly result =
        b.isZero() ? b : b.pow(degree).divide(h.pow(Math.max(degree - 1, 0))).orElseThrow();
    return negative ? result.negate() : result;
  }
}
