package org.episym.core.internal.number;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class FloatingEigenvaluesTest {
  @Test
  void aClusterOfEqualEigenvaluesIsFound() {
    int size = 40;
    double[][] mixing = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        mixing[i][j] = (i + 1.0) / (j + 1.0) - (i == j ? 3 : 0);
      }
    }
    List<Complex> found = FloatingEigenvalues.of(mixing);
    // A matrix of rank one has its trace as its only non-zero eigenvalue.
    assertEquals(1, found.stream().filter(z -> z.subtract(size - 3).norm() < 1e-7).count());
    assertEquals(size - 1, found.stream().filter(z -> z.add(3).norm() < 1e-7).count());
  }
}
