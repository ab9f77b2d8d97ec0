package org.episym.report.internal.plot;

import java.util.Arrays;

/** Values on a rectangular grid with increasing coordinates; NaN where there is none. */
public final class Grid {
  private final double[] x;
  private final double[] y;
  private final double[][] values;

  /** {@code values[i][j]} belongs to {@code x[i]} and {@code y[j]}. */
  public Grid(double[] x, double[] y, double[][] values) {
    this.x = x.clone();
    this.y = y.clone();
    this.values = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
  }

  int columns() {
    return x.length;
  }

  int rows() {
    return y.length;
  }

  double x(int column) {
    return x[column];
  }

  double y(int row) {
    return y[row];
  }

  double value(int column, int row) {
    return values[column][row];
  }

  double[] sortedFiniteValues() {
    return Arrays.stream(values)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }
}
