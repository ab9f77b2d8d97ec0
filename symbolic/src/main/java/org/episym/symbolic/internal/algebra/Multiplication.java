package org.episym.symbolic.internal.algebra;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import org.episym.core.internal.work.Work;

/** Products of polynomials, and what they cost. */
final class Multiplication {
  private static final int MOST_ROWS_TO_MERGE = 4;

  private Multiplication() {}

  static Poly of(Poly a, Poly b) {
    Work.spend((long) a.size() * b.size() * stepsPerProduct(a, b));
    if (Math.min(a.size(), b.size()) > MOST_ROWS_TO_MERGE) {
      return byCollecting(a, b);
    }
    return a.size() < b.size() ? byRows(b, a) : byRows(a, b);
  }

  private static Poly byCollecting(Poly a, Poly b) {
    Map<Monomial, BigInteger> product = new LinkedHashMap<>();
    for (int i = 0; i < a.size(); i++) {
      for (int j = 0; j < b.size(); j++) {
        product.merge(
            a.monomial(i).times(b.monomial(j)),
            a.coefficientAt(i).multiply(b.coefficientAt(j)),
            BigInteger::add);
      }
      Poly.requireModest(product.size());
      Work.spend(b.size());
    }
    return Poly.of(a.ring(), product);
  }

  /** Multiplying by one term keeps the order of terms, so a few such rows need only be merged. */
  private static Poly byRows(Poly longer, Poly shorter) {
    Poly sum = shorter;
    for (int j = 0; j < shorter.size(); j++) {
      Poly row = row(longer, shorter.monomial(j), shorter.coefficientAt(j));
      sum = j == 0 ? row : sum.plus(row);
    }
    return sum;
  }

  private static Poly row(Poly poly, Monomial shift, BigInteger factor) {
    Work.spend((long) Poly.STEPS_PER_TERM * poly.size());
    Monomial[] shifted = new Monomial[poly.size()];
    BigInteger[] scaled = new BigInteger[poly.size()];
    boolean unit = factor.equals(BigInteger.ONE);
    for (int i = 0; i < shifted.length; i++) {
      shifted[i] = poly.monomial(i).times(shift);
      scaled[i] = unit ? poly.coefficientAt(i) : poly.coefficientAt(i).multiply(factor);
    }
    return new Poly(poly.ring(), shifted, scaled);
  }

  /** The steps that a term of one times a term of the other takes. */
  static long stepsPerProduct(Poly a, Poly b) {
    return Poly.STEPS_PER_TERM + (long) words(a) * words(b) / 16 + (width(a) + width(b)) / 16;
  }

  private static int words(Poly poly) {
    int bits = 0;
    for (int i = 0; i < poly.size(); i++) {
      bits = Math.max(bits, poly.coefficientAt(i).bitLength());
    }
    return 1 + bits / 64;
  }

  private static int width(Poly poly) {
    return poly.isZero() ? 0 : poly.monomial(poly.size() / 2).size();
  }
}
