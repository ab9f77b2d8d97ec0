package org.episym.numeric.internal.control;

/**
 * The part of the objective's curvature that comes from H_uu, on the controls that are free. Since
 * controls are linear between nodes, it couples each value to its neighbours in time. It is solved
 * as a tridiagonal system L D L'.
 */
final class Preconditioner {
  private final int stride;
  private final int[] free;
  private final double[] multipliers;

  /** 1/D; 0 for a control that is not free. */
  private final double[] reciprocals;

  /**
   * @param coupling of each entry to the one a stride before it
   * @param free the entries, in rising order
   */
  Preconditioner(double[] diagonal, double[] coupling, int stride, int[] free) {
    this.stride = stride;
    this.free = free;
    multipliers = new double[diagonal.length];
    reciprocals = new double[diagonal.length];
    for (int i : free) {
      multipliers[i] = i < stride ? 0 : coupling[i] * reciprocals[i - stride];
      reciprocals[i] = 1 / (diagonal[i] - multipliers[i] * coupling[i]);
    }
  }

  /** The solution times a factor; it is 0 where a control is not free. */
  double[] solve(double[] side, double factor) {
    double[] x = new double[side.length];
    for (int i : free) {
      x[i] = factor * side[i] - (i < stride ? 0 : multipliers[i] * x[i - stride]);
    }
    for (int k = free.length - 1; k >= 0; k--) {
      int i = free[k];
      int next = i + stride;
      x[i] = x[i] * reciprocals[i] - (next < x.length ? multipliers[next] * x[next] : 0);
    }
    return x;
  }
}
