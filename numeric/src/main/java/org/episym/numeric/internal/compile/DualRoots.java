package org.episym.numeric.internal.compile;

import java.util.List;
import org.episym.core.internal.number.DoubleRoots;
import org.episym.core.internal.number.Perron;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.linear.FieldDecompositionSolver;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.FieldVector;
import org.hipparchus.linear.MatrixUtils;

/**
 * Simple roots with their derivatives: from the root, each Newton step gains at least one order.
 */
final class DualRoots {
  private DualRoots() {}

  static DerivativeStructure largest(List<DerivativeStructure> coefficients) {
    DerivativeStructure root =
        coefficients.get(0).newInstance(DoubleRoots.largest(values(coefficients)));
    for (int step = 0; step < root.getOrder(); step++) {
      DerivativeStructure value = root.newInstance(0);
      DerivativeStructure slope = value;
      for (int k = coefficients.size() - 1; k >= 0; k--) {
        slope = slope.multiply(root).add(value);
        value = value.multiply(root).add(coefficients.get(k));
      }
      root = root.subtract(value.divide(slope));
    }
    return root;
  }

  /** Newton's method on (F - x V) w = 0 with the entries of w summing to 1. */
  static DerivativeStructure radius(List<DerivativeStructure> entries) {
    int n = (int) Math.round(Math.sqrt(entries.size() / 2.0));
    DerivativeStructure root = entries.get(0).newInstance(Perron.root(values(entries)));
    DerivativeStructure one = root.newInstance(1);
    FieldMatrix<DerivativeStructure> bordered =
        MatrixUtils.createFieldMatrix(root.getField(), n + 1, n + 1);
    FieldVector<DerivativeStructure> last = bordered.getColumnVector(n);
    last.setEntry(n, one);
    for (int i = 0; i < n; i++) {
      bordered.setEntry(i, n, one);
      bordered.setEntry(n, i, one);
    }
    for (int step = 0; step <= root.getOrder(); step++) {
      Work.spend((long) n * n * n);
      for (int k = 0; k < n * n; k++) {
        bordered.setEntry(
            k / n, k % n, entries.get(k).subtract(root.multiply(entries.get(n * n + k))));
      }
      FieldVector<DerivativeStructure> w = solve(bordered, last);
      root = step == 0 ? root : root.add(w.getEntry(n));
      for (int i = 0; i < n; i++) {
        DerivativeStructure slope = root.newInstance(0);
        for (int j = 0; j < n; j++) {
          slope = slope.subtract(entries.get(n * n + i * n + j).multiply(w.getEntry(j)));
        }
        bordered.setEntry(i, n, slope);
      }
    }
    return root;
  }

  private static FieldVector<DerivativeStructure> solve(
      FieldMatrix<DerivativeStructure> matrix, FieldVector<DerivativeStructure> side) {
    FieldDecompositionSolver<DerivativeStructure> solver =
        new FieldLUDecomposition<>(matrix, x -> x.getValue() == 0, true).getSolver();
    if (!solver.isNonSingular()) {
      throw new Underivable("the spectral radius is a repeated eigenvalue, with no derivative");
    }
    return solver.solve(side);
  }

  private static double[] values(List<DerivativeStructure> numbers) {
    return numbers.stream().mapToDouble(DerivativeStructure::getValue).toArray();
  }
}
