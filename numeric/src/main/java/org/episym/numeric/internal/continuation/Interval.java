package org.episym.numeric.internal.continuation;

/** The values that the parameter takes. */
public record Interval(double low, double high) {
  public double width() {
    return high - low;
  }

  public boolean contains(double value) {
    return low <= value && value <= high;
  }
}
