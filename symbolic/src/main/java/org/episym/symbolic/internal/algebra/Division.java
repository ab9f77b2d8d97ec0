package org.episym.symbolic.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.work.Work;

/** Long division of polynomials, and what is built on it. */
final class Division {
  private Division() {}

  static Optional<Poly> exact(Poly dividend, Poly divisor) {
    if (dividend.isZero() || divisor.isZero()) {
      return divisor.isZero() ? Optional.empty() : Optional.of(dividend);
    }
    Monomial lead = divisor.monomial(0);
    Monomial tail = divisor.monomial(divisor.size() - 1);
    Monomial last = dividend.monomial(dividend.size() - 1);
    if (!lead.divides(dividend.monomial(0))
        || !tail.divides(last)
        || !dividesAtOne(divisor, dividend)) {
      return Optional.empty();
    }
    Work.spend(4L * dividend.size());
    TreeMap<Monomial, BigInteger> rest = new TreeMap<>();
    for (int i = 0; i < dividend.size(); i++) {
      rest.put(dividend.monomial(i), dividend.coefficientAt(i));
    }
    Map<Monomial, BigInteger> quotient = new LinkedHashMap<>();
    long steps = 2 * Multiplication.stepsPerProduct(dividend, divisor) * divisor.size();
    while (!rest.isEmpty()) {
      Map.Entry<Monomial, BigInteger> top = rest.pollLastEntry();
      Work.spend(steps + top.getValue().bitLength() / 64);
      BigInteger[] ratio = top.getValue().divideAndRemainder(divisor.coefficientAt(0));
      Monomial shift = top.getKey().over(lead);
      if (ratio[1].signum() != 0
          || !lead.divides(top.getKey())
          || shift.times(tail).compareTo(last) < 0) {
        return Optional.empty();
      }
      quotient.put(shift, ratio[0]);
      for (int j = 1; j < divisor.size(); j++) {
        Monomial key = shift.times(divisor.monomial(j));
        rest.merge(key, ratio[0].multiply(divisor.coefficientAt(j)).negate(), BigInteger::add);
        rest.remove(key, BigInteger.ZERO);
      }
      Poly.requireModest(rest.size());
    }
    return Optional.of(Poly.of(dividend.ring(), quotient));
  }

  /** A divisor also divides where every generator is 1, which rules out most candidates. */
  private static boolean dividesAtOne(Poly divisor, Poly dividend) {
    BigInteger below = atOne(divisor);
    BigInteger above = atOne(dividend);
    return (below.signum() == 0 ? above : above.remainder(below)).signum() == 0;
  }

  private static BigInteger atOne(Poly poly) {
    Work.spend(poly.size());
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < poly.size(); i++) {
      sum = sum.add(poly.coefficientAt(i));
    }
    return sum;
  }

  /** The polynomial whose square this is, found term by term from the leading one. */
  static Optional<Poly> squareRoot(Poly square) {
    if (square.signum() <= 0) {
      return square.isZero() ? Optional.of(square) : Optional.empty();
    }
    Monomial half = Monomial.ONE;
    Monomial top = square.monomial(0);
    for (int k = 0; k < top.size(); k++) {
      half = half.times(Monomial.of(top.generatorAt(k), top.exponentAt(k) / 2));
    }
    Poly lead = Poly.of(square.ring(), Map.of(half, square.coefficientAt(0).sqrt()));
    Poly root = lead;
    Poly rest = square.minus(lead.pow(2));
    if (!rest.isZero() && rest.monomial(0).compareTo(top) >= 0) {
      return Optional.empty();
    }
    while (!rest.isZero()) {
      Poly first = Poly.of(square.ring(), Map.of(rest.monomial(0), rest.coefficientAt(0)));
      Optional<Poly> term = first.divide(lead.plus(lead));
      if (term.isEmpty()) {
        return Optional.empty();
      }
      rest = rest.minus(term.get().times(root.plus(root).plus(term.get())));
      root = root.plus(term.get());
    }
    return Optional.of(root);
  }

  static Poly pseudoRemainder(Poly dividend, Poly divisor, Expr generator) {
    PolyRing ring = dividend.ring();
    List<Poly> by = divisor.coefficients(generator);
    int degree = by.size() - 1;
    List<Poly> rest = new ArrayList<>(dividend.coefficients(generator));
    while (rest.size() > degree) {
      Poly top = rest.remove(rest.size() - 1);
      rest.replaceAll(by.get(degree)::times);
      for (int k = 0; k < degree; k++) {
        int place = rest.size() - degree + k;
        rest.set(place, rest.get(place).minus(top.times(by.get(k))));
      }
    }
    Poly remainder = ring.zero();
    for (int k = rest.size() - 1; k >= 0; k--) {
      remainder = remainder.times(ring.generator(generator)).plus(rest.get(k));
    }
    return remainder;
  }
}
