package org.episym.core.internal.number;

import java.util.Arrays;

/** A polynomial's real roots in doubles, the constant term first; nothing here is certified. */
public final class DoubleRoots {
  private static final int MOST_STEPS = 100;
  private static final double SETTLED = 1e-14;
  private static final double[] NONE = {};

  private DoubleRoots() {}

  /** The largest real root; NaN if there is none. */
  public static double largest(double[] coefficients) {
    if (!Arrays.stream(coefficients).allMatch(Double::isFinite)
        || Arrays.stream(coefficients).allMatch(c -> c == 0)) {
      return Double.NaN;
    }
    double[] above = positive(coefficients, true);
    if (above.length > 0 || coefficients[0] == 0) {
      return above.length > 0 ? above[above.length - 1] : 0;
    }
    double[] mirrored = new double[coefficients.length];
    Arrays.setAll(mirrored, k -> k % 2 == 0 ? coefficients[k] : -coefficients[k]);
    double[] below = positive(mirrored, true);
    return below.length > 0 ? -below[0] : Double.NaN;
  }

  /** The positive roots at which the sign changes, increasing. */
  public static double[] positive(double[] coefficients) {
    return positive(coefficients, false);
  }

  /** With {@code touching}, also the turning points at which the value is exactly 0. */
  private static double[] positive(double[] coefficients, boolean touching) {
    int from = 0;
    int to = coefficients.length;
    while (to > 0 && coefficients[to - 1] == 0) {
      to--;
    }
    while (from < to && coefficients[from] == 0) {
      from++;
    }
    double[] p = Arrays.copyOfRange(coefficients, from, to);
    if (p.length == 2) {
      double root = -p[0] / p[1];
      return root > 0 && Double.isFinite(root) ? new double[] {root} : NONE;
    }
    return p.length < 2 ? NONE : betweenTurns(p, touching);
  }

  /** Between two neighbouring roots of the derivative there is at most one root. */
  private static double[] betweenTurns(double[] p, boolean touching) {
    int degree = p.length - 1;
    double[] slope = new double[degree];
    double low = Double.MAX_VALUE;
    double high = 0;
    for (int i = 0; i < degree; i++) {
      slope[i] = (i + 1) * p[i + 1];
      high = Math.max(high, rootBound(p[i] / p[degree], degree - i));
      low = Math.min(low, 1 / rootBound(p[i + 1] / p[0], i + 1));
    }
    double[] turns = positive(slope);
    double[] roots = new double[degree];
    int count = 0;
    for (int k = 0; k <= turns.length; k++) {
      double next = k < turns.length ? Math.min(turns[k], high) : high;
      if (next > low) {
        double there = value(p, next);
        if (touching && there == 0) {
          roots[count++] = next;
        } else if (Math.signum(value(p, low)) * Math.signum(there) < 0) {
          roots[count++] = bracketed(p, slope, low, next);
        }
        low = next;
      }
    }
    return Arrays.copyOf(roots, count);
  }

  /** A power of two above twice the k-th root of the ratio's size. */
  private static double rootBound(double ratio, int k) {
    return Math.scalb(1.0, Math.floorDiv(Math.getExponent(ratio), k) + 2);
  }

  /** Newton's method once the bracket is narrow, and bisection of the logarithm until then. */
  private static double bracketed(double[] p, double[] slope, double from, double to) {
    boolean rising = value(p, from) < 0;
    double low = from;
    double high = to;
    double x = Math.sqrt(low) * Math.sqrt(high);
    for (int step = 0; step < MOST_STEPS && high - low > SETTLED * low; step++) {
      double value = value(p, x);
      if ((value < 0) == rising) {
        low = x;
      } else {
        high = x;
      }
      double next = x - value / value(slope, x);
      if (Math.abs(next - x) <= SETTLED * x) {
        return next;
      }
      x = high < 4 * low && next > low && next < high ? next : Math.sqrt(low) * Math.sqrt(high);
    }
    return x;
  }

  private static double value(double[] p, double x) {
    double value = 0;
    for (int i = p.length - 1; i >= 0; i--) {
      value = value * x + p[i];
    }
    return value;
  }
}
