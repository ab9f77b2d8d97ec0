package org.episym.numeric.internal.continuation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.episym.core.internal.number.FloatingEigenvalues;
import org.hipparchus.complex.Complex;

/**
 * Where a Jacobian's eigenvalues lie.
 *
 * @param unstable how many are right of the imaginary axis
 * @param critical the one that is nearest to that axis
 */
record Stability(int unstable, boolean stable, Complex critical) {
  /** A real part below this share of the imaginary part is rounding, as at a centre. */
  private static final double NEUTRAL = 1e-10;

  static Stability of(double[][] jacobian) {
    List<Complex> eigenvalues = FloatingEigenvalues.of(jacobian);
    return new Stability(
        (int)
            eigenvalues.stream()
                .filter(z -> z.getReal() > NEUTRAL * Math.abs(z.getImaginary()))
                .count(),
        eigenvalues.stream().allMatch(z -> z.getReal() < -NEUTRAL * Math.abs(z.getImaginary())),
        Collections.min(eigenvalues, Comparator.comparingDouble(z -> Math.abs(z.getReal()))));
  }
}
