package org.episym.numeric.internal.ode;

/** The integrators, and the relative error that they allow in each step. */
public record Accuracy(Method method, double tolerance) {
  /** Leaves six digits right with a wide margin, unless the model itself magnifies errors. */
  public static final Accuracy DEFAULT = new Accuracy(Method.USUAL, 1e-10);

  public Accuracy times(double factor) {
    return new Accuracy(method, tolerance * factor);
  }
}
