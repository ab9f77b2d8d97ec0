package org.episym.symbolic.internal.reproduction;

import java.util.List;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.solve.Doubles;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** F V^-1 in numbers, for a model whose K is too large to write as formulas. */
public final class NumericK {
  private NumericK() {}

  /** Empty if a value is missing or V is singular. */
  public static Optional<RealMatrix> of(Reproduction reproduction, Doubles doubles) {
    Matrix f = reproduction.f();
    int size = f.rows();
    RealMatrix flipped = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      flipped.setColumn(i, numbers(reproduction.v().row(i), doubles));
    }
    Work.spend((long) size * size * size / 64);
    RealMatrix k = MatrixUtils.createRealMatrix(size, size);
    try {
      var solver = new LUDecomposition(flipped, 0).getSolver();
      for (int i = 0; i < size; i++) {
        if (!f.row(i).stream().allMatch(Expr::isZero)) {
          k.setRowVector(i, solver.solve(MatrixUtils.createRealVector(numbers(f.row(i), doubles))));
        }
      }
    } catch (MathIllegalArgumentException singular) {
      return Optional.empty();
    }
    return Optional.of(k).filter(matrix -> Double.isFinite(matrix.getFrobeniusNorm()));
  }

  private static double[] numbers(List<Expr> row, Doubles doubles) {
    return row.stream()
        .mapToDouble(x -> x.isZero() ? 0 : doubles.of(x).orElse(Double.NaN))
        .toArray();
  }
}
