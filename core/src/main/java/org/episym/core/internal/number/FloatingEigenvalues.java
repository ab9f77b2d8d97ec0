package org.episym.core.internal.number;

import java.util.ArrayList;
import java.util.List;
import org.episym.core.internal.expr.Components;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/** A matrix's eigenvalues by the QR method in doubles, with no bound on their error. */
public final class FloatingEigenvalues {
  private FloatingEigenvalues() {}

  /** By irreducible blocks, so that a slow block is not lost in the rounding of a fast one. */
  public static List<Complex> of(double[][] rows) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
    List<Complex> eigenvalues = new ArrayList<>();
    for (List<Integer> block : Components.of(rows.length, (i, j) -> rows[i][j] != 0)) {
      int[] indices = block.stream().mapToInt(Integer::intValue).toArray();
      charge(indices.length);
      eigenvalues.addAll(ofBlock(matrix.getSubMatrix(indices, indices)));
    }
    return eigenvalues;
  }

  private static void charge(int size) {
    long steps = (long) Math.pow(size, 3) / 30;
    Work.spendHeavily(steps / 8);
    Work.spend(steps - steps / 8);
  }

  private static List<Complex> ofBlock(RealMatrix block) {
    int n = block.getRowDimension();
    RealMatrix t = n <= 2 ? block : schur(block);
    List<Complex> eigenvalues = new ArrayList<>();
    while (eigenvalues.size() < n) {
      int i = eigenvalues.size();
      if (i == n - 1 || t.getEntry(i + 1, i) == 0) {
        eigenvalues.add(new Complex(t.getEntry(i, i)));
      } else {
        eigenvalues.addAll(
            pair(
                t.getEntry(i, i),
                t.getEntry(i, i + 1),
                t.getEntry(i + 1, i),
                t.getEntry(i + 1, i + 1)));
      }
    }
    return eigenvalues;
  }

  private static RealMatrix withoutNegligible(RealMatrix t, double tolerance) {
    for (int i = 0; i + 1 < t.getRowDimension(); i++) {
      double beside = Math.abs(t.getEntry(i, i)) + Math.abs(t.getEntry(i + 1, i + 1));
      if (Math.abs(t.getEntry(i + 1, i)) <= tolerance * beside) {
        t.setEntry(i + 1, i, 0);
      }
    }
    return t;
  }

  private static List<Complex> pair(double a, double b, double c, double d) {
    double mean = (a + d) / 2;
    double discriminant = (a - d) * (a - d) / 4 + b * c;
    double root = Math.sqrt(Math.abs(discriminant));
    if (discriminant < 0) {
      return List.of(new Complex(mean, root), new Complex(mean, -root));
    }
    double larger = mean + Math.copySign(root, mean);
    return List.of(new Complex(larger), new Complex(larger == 0 ? 0 : (a * d - b * c) / larger));
  }

  private static RealMatrix schur(RealMatrix block) {
    RealMatrix balanced = balanced(block);
    // Amid a cluster of eigenvalues the iteration can stall just above the rounding error.
    for (double tolerance : new double[] {1e-15, 1e-13, 1e-11, 1e-9}) {
      try {
        return withoutNegligible(new SchurTransformer(balanced, tolerance).getT(), tolerance);
      } catch (MathIllegalStateException e) {
        charge(block.getRowDimension());
      }
    }
    throw new Underivable("the eigenvalues could not be computed in floating point");
  }

  /** Makes each row as large as its column by a similarity (Osborne 1960). */
  private static RealMatrix balanced(RealMatrix block) {
    double[][] a = block.getData();
    for (int visit = 0; visit < 5 * a.length; visit++) {
      int i = visit % a.length;
      double row = 0;
      double column = 0;
      for (int j = 0; j < a.length; j++) {
        row += i == j ? 0 : Math.abs(a[i][j]);
        column += i == j ? 0 : Math.abs(a[j][i]);
      }
      double factor = Math.scalb(1.0, Math.getExponent(row / column) / 2);
      for (int j = 0; j < a.length; j++) {
        a[i][j] /= factor;
        a[j][i] *= factor;
      }
    }
    return MatrixUtils.createRealMatrix(a);
  }
}
