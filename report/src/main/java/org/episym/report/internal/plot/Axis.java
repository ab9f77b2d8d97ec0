package org.episym.report.internal.plot;

import java.util.OptionalDouble;

/** An axis: its label, its scale and, unless the data decide them, its ends. */
public record Axis(String label, boolean logarithmic, OptionalDouble low, OptionalDouble high) {
  public static Axis linear(String label) {
    return new Axis(label, false, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** A logarithmic axis, on which values that are not positive are left out. */
  public static Axis log(String label) {
    return new Axis(label, true, OptionalDouble.empty(), OptionalDouble.empty());
  }

  public Axis between(double from, double to) {
    return new Axis(label, logarithmic, OptionalDouble.of(from), OptionalDouble.of(to));
  }

  /** The bounds leave room for margins and ticks without overflow. */
  boolean shows(double value) {
    return Math.abs(value) < 1e250 && (value > 1e-250 || !logarithmic);
  }
}
