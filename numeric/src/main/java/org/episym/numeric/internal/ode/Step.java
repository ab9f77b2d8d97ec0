package org.episym.numeric.internal.ode;

import java.util.function.DoubleFunction;

/** An accepted step: the solution between two times. */
final class Step {
  private final double start;
  private final double end;
  private final double[] last;
  private final DoubleFunction<double[]> between;

  Step(double start, double end, double[] last, DoubleFunction<double[]> between) {
    this.start = start;
    this.end = end;
    this.last = last;
    this.between = between;
  }

  double start() {
    return start;
  }

  double end() {
    return end;
  }

  /** The states; the caller leaves them unchanged. */
  double[] at(double time) {
    return time == end ? last : between.apply(time);
  }

  Step cutAt(double time) {
    return new Step(start, time, at(time), between);
  }

  /** The first time at which a condition holds, given that it does at {@code latest}. */
  double first(java.util.function.DoublePredicate condition, double latest) {
    double low = start;
    double high = latest;
    double resolution = Math.ulp(end - start);
    for (double middle = (low + high) / 2;
        low < middle && middle < high && high - low > resolution;
        middle = (low + high) / 2) {
      if (condition.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
