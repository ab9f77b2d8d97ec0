package org.episym.symbolic.internal.roots;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.episym.core.internal.work.Work;
import org.hipparchus.fraction.BigFraction;

/** A polynomial in one variable with coprime integer coefficients, the constant term first. */
public record Univariate(List<BigInteger> coefficients) {
  private static final long PRIME = 2_147_483_647L;

  /** Drops leading zeros and divides by the positive content; neither moves a root or a sign. */
  public Univariate {
    int size = coefficients.size();
    while (size > 0 && coefficients.get(size - 1).signum() == 0) {
      size--;
    }
    BigInteger content = BigInteger.ZERO;
    for (int i = 0; i < size && !content.equals(BigInteger.ONE); i++) {
      long words = coefficients.get(i).bitLength() / 64;
      Work.spend(1 + words * words / 4);
      content = content.gcd(coefficients.get(i));
    }
    BigInteger divisor = content;
    coefficients = coefficients.stream().limit(size).map(c -> c.divide(divisor)).toList();
  }

  /** A positive multiple of the polynomial with these coefficients. */
  public static Univariate of(List<BigFraction> coefficients) {
    BigInteger scale = BigInteger.ONE;
    for (BigFraction coefficient : coefficients) {
      scale = lcm(scale, coefficient.getDenominator());
    }
    BigInteger common = scale;
    return new Univariate(
        coefficients.stream()
            .map(c -> c.getNumerator().multiply(common.divide(c.getDenominator())))
            .toList());
  }

  private static BigInteger lcm(BigInteger a, BigInteger b) {
    return a.divide(a.gcd(b)).multiply(b);
  }

  /** The degree; -1 for the zero polynomial. */
  public int degree() {
    return coefficients.size() - 1;
  }

  public BigInteger get(int power) {
    return coefficients.get(power);
  }

  /** The same polynomial, divided by x as often as it can be. */
  public Univariate withoutZeroRoots() {
    return new Univariate(coefficients.stream().dropWhile(c -> c.signum() == 0).toList());
  }

  /** The polynomial p(-x). */
  public Univariate reflected() {
    return new Univariate(
        IntStream.rangeClosed(0, degree())
            .mapToObj(i -> i % 2 == 0 ? get(i) : get(i).negate())
            .toList());
  }

  /** The factor that holds each repeated root once less than this polynomial does. */
  public Univariate repeated() {
    return gcd(
        new Univariate(
            IntStream.rangeClosed(1, degree())
                .mapToObj(i -> get(i).multiply(BigInteger.valueOf(i)))
                .toList()));
  }

  /** The polynomial with the same roots, each of them simple. */
  public Univariate squareFree() {
    return over(repeated());
  }

  public Univariate gcd(Univariate other) {
    if (coprimeModuloPrime(other)) {
      return new Univariate(List.of(BigInteger.ONE));
    }
    Univariate a = this;
    Univariate b = other;
    while (b.degree() >= 0) {
      Univariate rest = a.pseudoRemainder(b);
      a = b;
      b = rest;
    }
    return a;
  }

  /** The quotient by a factor; it is integral by Gauss's lemma. */
  public Univariate over(Univariate factor) {
    BigInteger[] rest = coefficients.toArray(BigInteger[]::new);
    BigInteger[] quotient = new BigInteger[degree() - factor.degree() + 1];
    for (int k = quotient.length - 1; k >= 0; k--) {
      quotient[k] = rest[k + factor.degree()].divide(factor.get(factor.degree()));
      subtract(rest, factor, quotient[k], k);
    }
    return new Univariate(List.of(quotient));
  }

  private Univariate pseudoRemainder(Univariate divisor) {
    BigInteger[] rest = coefficients.toArray(BigInteger[]::new);
    for (int k = degree() - divisor.degree(); k >= 0; k--) {
      BigInteger top = rest[k + divisor.degree()];
      Arrays.setAll(rest, i -> rest[i].multiply(divisor.get(divisor.degree())));
      subtract(rest, divisor, top, k);
    }
    return new Univariate(List.of(rest));
  }

  private static void subtract(BigInteger[] from, Univariate p, BigInteger times, int shift) {
    Work.spend((1L + times.bitLength() / 256) * from.length);
    for (int i = 0; i <= p.degree(); i++) {
      from[i + shift] = from[i + shift].subtract(times.multiply(p.get(i)));
    }
  }

  /** A quick sufficient test: Euclid's algorithm on the coefficients' residues. */
  private boolean coprimeModuloPrime(Univariate other) {
    long[] a = residues();
    long[] b = other.residues();
    if (a.length != coefficients.size()) {
      return false;
    }
    while (b.length > 1) {
      while (a.length >= b.length) {
        Work.spend(1 + a.length / 8);
        int shift = a.length - b.length;
        long top = a[a.length - 1];
        for (int i = 0; i < a.length; i++) {
          long taken = i < shift ? 0 : top * b[i - shift];
          a[i] = Math.floorMod(a[i] * b[b.length - 1] - taken, PRIME);
        }
        a = trimmed(a);
      }
      long[] rest = a;
      a = b;
      b = rest;
    }
    return b.length == 1;
  }

  private long[] residues() {
    BigInteger prime = BigInteger.valueOf(PRIME);
    return trimmed(coefficients.stream().mapToLong(c -> c.mod(prime).longValue()).toArray());
  }

  private static long[] trimmed(long[] residues) {
    int size = residues.length;
    while (size > 0 && residues[size - 1] == 0) {
      size--;
    }
    return Arrays.copyOf(residues, size);
  }
}
