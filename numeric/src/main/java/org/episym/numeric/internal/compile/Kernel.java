package org.episym.numeric.internal.compile;

/** Expressions as a function on arrays. Any number of threads may call it at once. */
@FunctionalInterface
public interface Kernel {
  /** Fills {@code out}, which must not be {@code in}; an output with no finite value is NaN. */
  void evaluate(double[] in, double[] out);
}
