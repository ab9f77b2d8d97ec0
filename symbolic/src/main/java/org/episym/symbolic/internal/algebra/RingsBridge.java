package org.episym.symbolic.internal.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.DegreeVector;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;

/**
 * Factors with Rings. Its algorithms are randomised and ignore interrupts, so the budget is charged
 * beforehand by size alone, and a monomial order that reads the clock lets a time limit end them in
 * the caller's own thread.
 */
final class RingsBridge {
  private static final int MOST_TERMS = 20_000;
  private static final int MOST_DEGREE = 32;
  private static final int MOST_DEGREES_TOGETHER = 200;
  private static final int MOST_BITS = 4096;
  private static final long STEPS_PER_TERM_AND_DEGREE = 200;

  private final PolyRing ring;
  private final List<Integer> generators;

  private RingsBridge(Poly poly) {
    if (!isModest(poly)) {
      throw Underivable.tooLarge("a polynomial is too large to factor");
    }
    SortedMap<Integer, Integer> degrees = poly.degrees();
    long degreeSum = degrees.values().stream().mapToLong(Integer::longValue).sum();
    Work.spend(STEPS_PER_TERM_AND_DEGREE * (poly.size() + degreeSum) * degreeSum);
    this.ring = poly.ring();
    this.generators = List.copyOf(degrees.keySet());
  }

  /** The work in one variable never reads the clock, so these limits keep it short. */
  private static boolean isModest(Poly poly) {
    Collection<Integer> degrees = poly.degrees().values();
    return poly.size() <= MOST_TERMS
        && degrees.stream().allMatch(degree -> degree <= MOST_DEGREE)
        && degrees.stream().mapToInt(Integer::intValue).sum() <= MOST_DEGREES_TOGETHER
        && IntStream.range(0, poly.size())
            .allMatch(i -> poly.coefficientAt(i).bitLength() <= MOST_BITS);
  }

  static List<Poly> factorIfModest(Poly poly) {
    return isModest(poly) ? factor(poly) : List.of(poly);
  }

  /** The irreducible factors of a primitive polynomial with a positive leading term. */
  static List<Poly> factor(Poly poly) {
    RingsBridge bridge = new RingsBridge(poly);
    PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> decomposition =
        Work.apart(Work.DEFAULT_STEPS, () -> MultivariateFactorization.Factor(bridge.there(poly)));
    List<Poly> factors = new ArrayList<>();
    for (int i = 0; i < decomposition.size(); i++) {
      Poly factor = bridge.back(decomposition.get(i)).primitive();
      if (!factor.isConstant()) {
        factors.addAll(Collections.nCopies(decomposition.getExponent(i), factor));
      }
    }
    Collections.sort(factors);
    if (!factors.stream().reduce(poly.ring().one(), Poly::times).equals(poly)) {
      throw new IllegalStateException("a polynomial's factors did not multiply back to it");
    }
    return factors;
  }

  private static int compare(DegreeVector a, DegreeVector b) {
    Work.spend(1);
    return MonomialOrder.LEX.compare(a, b);
  }

  private static final Comparator<DegreeVector> WATCHED_ORDER = RingsBridge::compare;

  private MultivariatePolynomial<BigInteger> there(Poly poly) {
    List<cc.redberry.rings.poly.multivar.Monomial<BigInteger>> terms = new ArrayList<>();
    for (int i = 0; i < poly.size(); i++) {
      int[] exponents = generators.stream().mapToInt(poly.monomial(i)::degree).toArray();
      terms.add(
          new cc.redberry.rings.poly.multivar.Monomial<>(
              exponents, new BigInteger(poly.coefficientAt(i).toByteArray())));
    }
    return MultivariatePolynomial.create(generators.size(), Rings.Z, WATCHED_ORDER, terms);
  }

  private Poly back(MultivariatePolynomial<BigInteger> poly) {
    Map<Monomial, java.math.BigInteger> terms = new HashMap<>();
    for (var term : poly) {
      Monomial monomial = Monomial.ONE;
      for (int k = 0; k < generators.size(); k++) {
        monomial = monomial.times(Monomial.of(generators.get(k), term.exponents[k]));
      }
      terms.put(monomial, new java.math.BigInteger(term.coefficient.toByteArray()));
    }
    return Poly.of(ring, terms);
  }
}
