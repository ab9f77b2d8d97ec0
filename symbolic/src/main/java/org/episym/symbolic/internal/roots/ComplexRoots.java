package org.episym.symbolic.internal.roots;

import ch.obermuhlner.math.big.BigComplex;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.hipparchus.complex.Complex;

/**
 * All roots of a polynomial by the Ehrlich-Aberth iteration in long decimals, so that a small root
 * is as accurate as a large one.
 */
public final class ComplexRoots {
  private static final MathContext DIGITS = new MathContext(80);
  private static final int SETTLED_DIGITS = 20;
  private static final int MOST_SWEEPS = 600;

  private ComplexRoots() {}

  /** Each root of a non-zero polynomial, as often as it is repeated. */
  public static List<Complex> of(Univariate polynomial) {
    Univariate rest = polynomial.withoutZeroRoots();
    List<Complex> roots =
        new ArrayList<>(Collections.nCopies(polynomial.degree() - rest.degree(), Complex.ZERO));
    while (rest.degree() > 0) {
      Univariate repeated = rest.repeated();
      roots.addAll(simple(rest.over(repeated)));
      rest = repeated;
    }
    return roots;
  }

  private static List<Complex> simple(Univariate polynomial) {
    List<BigDecimal> p =
        polynomial.coefficients().stream().map(c -> new BigDecimal(c, DIGITS)).toList();
    BigComplex[] roots = starts(polynomial);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      Work.spend(100L * roots.length * roots.length);
      boolean settled = true;
      for (int k = 0; k < roots.length; k++) {
        BigComplex step = step(p, roots, k);
        roots[k] = roots[k].subtract(step, DIGITS);
        settled &= negligible(size(step), roots[k], SETTLED_DIGITS);
      }
      if (settled) {
        return Arrays.stream(roots).map(ComplexRoots::rounded).toList();
      }
    }
    throw new Underivable("the eigenvalues lie too close together to be told apart");
  }

  private static BigComplex step(List<BigDecimal> p, BigComplex[] roots, int k) {
    BigComplex value = BigComplex.ZERO;
    BigComplex slope = BigComplex.ZERO;
    for (int i = p.size() - 1; i >= 0; i--) {
      slope = slope.multiply(roots[k], DIGITS).add(value, DIGITS);
      value = value.multiply(roots[k], DIGITS).add(p.get(i), DIGITS);
    }
    for (BigComplex other : roots) {
      BigComplex gap = roots[k].subtract(other, DIGITS);
      if (size(gap).signum() != 0) {
        slope = slope.subtract(value.divide(gap, DIGITS), DIGITS);
      }
    }
    return size(slope).signum() == 0 ? BigComplex.ZERO : value.divide(slope, DIGITS);
  }

  /** Points on circles whose radii are the slopes of the Newton polygon (Bini's starting rule). */
  private static BigComplex[] starts(Univariate p) {
    BigComplex[] starts = new BigComplex[p.degree()];
    for (int from = 0; from < p.degree(); ) {
      int to = p.degree();
      for (int next = from + 1; next < p.degree(); next++) {
        if (p.get(next).signum() != 0 && rise(p, from, next) > rise(p, from, to)) {
          to = next;
        }
      }
      BigDecimal radius = BigDecimal.valueOf(2).pow((int) -Math.round(rise(p, from, to)), DIGITS);
      for (int k = from; k < to; k++) {
        double angle = 2 * Math.PI * (k - from) / (to - from) + 0.7 + from;
        starts[k] =
            BigComplex.valueOf(StrictMath.cos(angle), StrictMath.sin(angle))
                .multiply(radius, DIGITS);
      }
      from = to;
    }
    return starts;
  }

  private static double rise(Univariate p, int from, int to) {
    return (double) (p.get(to).abs().bitLength() - p.get(from).abs().bitLength()) / (to - from);
  }

  private static Complex rounded(BigComplex z) {
    return new Complex(
        negligible(z.re.abs(), z, 2 * SETTLED_DIGITS - 5) ? 0 : z.re.doubleValue(),
        negligible(z.im.abs(), z, SETTLED_DIGITS - 2) ? 0 : z.im.doubleValue());
  }

  private static boolean negligible(BigDecimal part, BigComplex whole, int digits) {
    return part.scaleByPowerOfTen(digits).compareTo(size(whole)) <= 0;
  }

  private static BigDecimal size(BigComplex z) {
    return z.re.abs().max(z.im.abs());
  }
}
