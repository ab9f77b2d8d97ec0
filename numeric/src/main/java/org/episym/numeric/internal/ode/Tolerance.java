package org.episym.numeric.internal.ode;

/**
 * The error allowed to each state in a step. It is relative however small the state, because an
 * epidemic that returns from a trough of 1e-30 carries that trough's relative error.
 */
final class Tolerance {
  /** Below this share of where it started, a state is no longer followed in relative terms. */
  private static final double DEEPEST_TROUGH = 1e-250;

  /** The same for a state that starts at 0, as a share of the smallest of the others. */
  private static final double FIRST_TRACE = 1e-8;

  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private final double relative;
  private final double[] floors;

  Tolerance(double relative, double[] start) {
    this.relative = relative;
    this.floors = new double[start.length];
    double largest = 0;
    for (double y : start) {
      largest = Math.max(largest, Math.abs(y));
    }
    double smallest = largest == 0 ? 1 : largest;
    for (double y : start) {
      smallest = Math.abs(y) > 1e-12 * largest ? Math.min(smallest, Math.abs(y)) : smallest;
    }
    for (int i = 0; i < start.length; i++) {
      floors[i] =
          start[i] == 0
              ? FIRST_TRACE * smallest
              : Math.max(DEEPEST_TROUGH * Math.abs(start[i]), 1e-280);
    }
  }

  /** The error allowed between two values, where rates have summed terms of this size in all. */
  double allowed(int state, double before, double after, double turnover) {
    double size = Math.max(Math.abs(before), Math.abs(after)) + floors[state];
    return relative * size + (Double.isFinite(turnover) ? ROUNDING * turnover : 0);
  }
}
