package org.episym.verify.internal.search;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * Maximises a function without derivatives, learning the direction of ridges as it goes: the
 * (1+1)-CMA-ES of Igel, Suttorp and Hansen (2006). Steps of equal merit are taken, so on a plateau
 * it wanders. Every fourth step moves one coordinate alone, by any number of decades.
 */
final class EvolutionStrategy {
  private static final double TARGET_SUCCESS = 2.0 / 11;
  private static final double LONGEST_STEP = 1.5;
  private static final double SHORTEST_STEP = 1e-7;

  private final Random random;
  private final int size;
  private final double[][] shape;
  private double[] position;
  private double merit;
  private double step = 0.5;
  private double success = TARGET_SUCCESS;

  EvolutionStrategy(double[] start, double merit, Random random) {
    this.random = random;
    this.position = start;
    this.merit = merit;
    size = start.length;
    shape = new double[size][size];
    for (int k = 0; k < size; k++) {
      shape[k][k] = 1;
    }
  }

  double merit() {
    return merit;
  }

  boolean hasSettled() {
    return size == 0 || step < SHORTEST_STEP;
  }

  /** Tries one step. */
  void advance(ToDoubleFunction<double[]> objective) {
    double[] next = position.clone();
    if (random.nextInt(4) == 0) {
      int k = random.nextInt(size);
      next[k] =
          random.nextInt(8) == 0
              ? -next[k]
              : next[k] + random.nextGaussian() * Math.exp(3 * random.nextDouble() - 1.5);
      accept(next, objective.applyAsDouble(next));
      return;
    }
    double[] normal = new double[size];
    Arrays.setAll(normal, k -> random.nextGaussian());
    double[] direction = new double[size];
    for (int k = 0; k < size; k++) {
      direction[k] = dot(shape[k], normal);
      next[k] += step * direction[k];
    }
    double before = merit;
    boolean accepted = accept(next, objective.applyAsDouble(next));
    success += ((accepted ? 1 : 0) - success) / 12;
    step =
        Math.min(
            LONGEST_STEP,
            step
                * Math.exp((success - TARGET_SUCCESS) / ((1 + size / 2.0) * (1 - TARGET_SUCCESS))));
    if (merit > before) {
      stretch(normal, direction);
      normalise();
    }
  }

  private boolean accept(double[] next, double value) {
    boolean accepted = value >= merit;
    if (accepted) {
      position = next;
      merit = value;
    }
    return accepted;
  }

  /** The rank-one update of the covariance's Cholesky factor towards a step that paid. */
  private void stretch(double[] normal, double[] direction) {
    double rate = 2.0 / (size * size + 6) * Math.min(4, size);
    double keep = Math.sqrt(1 - rate);
    double length = dot(normal, normal);
    double gain = keep / length * (Math.sqrt(1 + rate * length / (1 - rate)) - 1);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        shape[i][j] = keep * shape[i][j] + gain * direction[i] * normal[j];
      }
    }
  }

  /**
   * Moves the shape's size into the step. Otherwise the shape can shrink to nothing while the step
   * is held at its longest, and the climb stalls on a slope.
   */
  private void normalise() {
    double scale = Math.sqrt(Arrays.stream(shape).mapToDouble(row -> dot(row, row)).sum() / size);
    for (double[] row : shape) {
      Arrays.setAll(row, j -> row[j] / scale);
    }
    step *= scale;
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int k = 0; k < left.length; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }
}
