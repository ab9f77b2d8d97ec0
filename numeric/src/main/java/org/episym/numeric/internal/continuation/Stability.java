package org.episym.numeric.internal.continuation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.episym.core.internal.expr.Components;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/**
 * Where a Jacobian's eigenvalues lie.
 *
 * @param unstable how many are right of the imaginary axis
 * @param critical the one that is nearest to that axis
 */
record Stability(int unstable, boolean stable, Complex critical) {
  /** A real part below this share of the imaginary part is rounding, as at a centre. */
  private static final double NEUTRAL = 1e-10;

  /** By irreducible blocks, so that a slow block is not lost in the rounding of a fast one. */
  static Stability of(double[][] jacobian) {
    List<Complex> eigenvalues = new ArrayList<>();
    for (List<Integer> block : Components.of(jacobian.length, (i, j) -> jacobian[i][j] != 0)) {
      int[] indices = block.stream().mapToInt(Integer::intValue).toArray();
      Work.spend((long) Math.pow(indices.length, 3) / 30);
      eigenvalues.addAll(
          eigenvalues(MatrixUtils.createRealMatrix(jacobian).getSubMatrix(indices, indices)));
    }
    return new Stability(
        (int)
            eigenvalues.stream()
                .filter(z -> z.getReal() > NEUTRAL * Math.abs(z.getImaginary()))
                .count(),
        eigenvalues.stream().allMatch(z -> z.getReal() < -NEUTRAL * Math.abs(z.getImaginary())),
        Collections.min(eigenvalues, Comparator.comparingDouble(z -> Math.abs(z.getReal()))));
  }

  private static List<Complex> eigenvalues(RealMatrix block) {
    int n = block.getRowDimension();
    RealMatrix t = n <= 2 ? block : schur(block);
    List<Complex> eigenvalues = new ArrayList<>();
    while (eigenvalues.size() < n) {
      int i = eigenvalues.size();
      if (i == n - 1 || isNegligible(t, i)) {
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

  private static boolean isNegligible(RealMatrix t, int i) {
    return t.getRowDimension() > 2
        && Math.abs(t.getEntry(i + 1, i))
            <= 1e-15 * (Math.abs(t.getEntry(i, i)) + Math.abs(t.getEntry(i + 1, i + 1)));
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
    try {
      return new SchurTransformer(balanced(block), 1e-15).getT();
    } catch (MathIllegalStateException e) {
      throw new Underivable(
          "the eigenvalues of an equilibrium on the branch could not be computed");
    }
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
