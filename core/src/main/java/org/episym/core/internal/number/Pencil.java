package org.episym.core.internal.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Components;
import org.episym.core.internal.work.Work;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;

/**
 * An irreducible pair of a non-negative F and an M-matrix V, in doubles, with the root and the
 * positive vector of F w = root V w.
 */
final class Pencil {
  private static final int MOST_ITERATIONS = 500;

  /** The rows and columns that it has in the whole pair. */
  final List<Integer> indices;

  final double[][] v;
  final double root;
  final double[] right;
  private final double[][] f;

  private Pencil(List<Integer> indices, double[][] f, double[][] v, double root, double[] right) {
    this.indices = indices;
    this.f = f;
    this.v = v;
    this.root = root;
    this.right = right;
  }

  /** The blocks of matrices that come by rows, one after the other, where F is not zero. */
  static List<Pencil> blocks(double[] matrices, int size) {
    int square = size * size;
    for (int k = 0; k < square; k++) {
      boolean diagonal = k / size == k % size;
      if (!(matrices[k] >= 0 && (diagonal || matrices[square + k] <= 0))) {
        throw new Undefined("a next-generation matrix has a negative entry");
      }
    }
    List<Pencil> blocks = new ArrayList<>();
    for (List<Integer> indices :
        Components.of(
            size, (i, j) -> matrices[i * size + j] != 0 || matrices[square + i * size + j] != 0)) {
      double[][] f = select(matrices, 0, size, indices);
      if (Arrays.stream(f).flatMapToDouble(Arrays::stream).anyMatch(entry -> entry != 0)) {
        blocks.add(of(indices, f, select(matrices, square, size, indices)));
      }
    }
    return blocks;
  }

  private static double[][] select(double[] matrices, int start, int size, List<Integer> indices) {
    double[][] block = new double[indices.size()][indices.size()];
    for (int i = 0; i < block.length; i++) {
      int row = start + indices.get(i) * size;
      Arrays.setAll(block[i], j -> matrices[row + indices.get(j)]);
    }
    return block;
  }

  /** Noda's inverse iteration (1971) on V^-1 F, whose upper bound falls to the root. */
  private static Pencil of(List<Integer> indices, double[][] f, double[][] v) {
    int size = f.length;
    double[][] transitions = factor(v).orElseThrow(() -> new Undefined("V is not an M-matrix"));
    double[] x = new double[size];
    Arrays.fill(x, 1);
    double upper = Double.NaN;
    for (int round = 0; round < MOST_ITERATIONS; round++) {
      double[] before = x;
      double[] image = solve(transitions, times(f, x));
      DoubleSummaryStatistics ratios =
          IntStream.range(0, size).mapToDouble(i -> image[i] / before[i]).summaryStatistics();
      upper = ratios.getMax();
      if (upper - ratios.getMin() <= 1e-14 * size * upper) {
        return new Pencil(indices, f, v, upper, x);
      }
      double[][] shifted = shifted(f, v, upper * (1 + 4e-15 * size));
      Optional<double[][]> factors = factor(shifted);
      if (factors.isEmpty() || (round > 50 && upper - ratios.getMin() <= 1e-10 * upper)) {
        return new Pencil(indices, f, v, upper, x);
      }
      // V^-1 F (root V - F)^-1 F keeps every entry positive, with no cancellation.
      x = normalised(solve(factors.get(), times(f, x)));
    }
    throw new Undefined("a spectral radius could not be computed");
  }

  /** The matrix shift V - F. */
  private static double[][] shifted(double[][] f, double[][] v, double shift) {
    double[][] shifted = new double[f.length][f.length];
    for (int i = 0; i < f.length; i++) {
      int row = i;
      Arrays.setAll(shifted[i], j -> shift * v[row][j] - f[row][j]);
    }
    return shifted;
  }

  /**
   * LU without pivoting, which is accurate for a non-singular M-matrix and fails for no such one.
   */
  private static Optional<double[][]> factor(double[][] matrix) {
    int size = matrix.length;
    Work.spend(1 + (long) size * size * size / 200);
    double[][] lu = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    for (int k = 0; k < size; k++) {
      if (!(lu[k][k] > 0)) {
        return Optional.empty();
      }
      for (int i = k + 1; i < size; i++) {
        double multiple = lu[i][k] / lu[k][k];
        lu[i][k] = multiple;
        for (int j = k + 1; multiple != 0 && j < size; j++) {
          lu[i][j] -= multiple * lu[k][j];
        }
      }
    }
    return Optional.of(lu);
  }

  private static double[] solve(double[][] lu, double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] -= dot(lu[i], x, 0, i);
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = (x[i] - dot(lu[i], x, i + 1, x.length)) / lu[i][i];
    }
    return x;
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  static double[] times(double[][] matrix, double[] x) {
    return Arrays.stream(matrix).mapToDouble(row -> dot(row, x, 0, x.length)).toArray();
  }

  private static double[] normalised(double[] x) {
    double largest = Arrays.stream(x).max().orElseThrow();
    return Arrays.stream(x).map(entry -> entry / largest).toArray();
  }

  /** The pair whose right vector is this one's left vector. */
  Pencil transposed() {
    return of(indices, flipped(f), flipped(v));
  }

  private static double[][] flipped(double[][] matrix) {
    return new Array2DRowRealMatrix(matrix, false).transpose().getData();
  }

  /**
   * Newton's corrections: given r, the z and t with (root V - F) z + t V w = r and the sum of z/w
   * zero, as one array that ends in t. Rows and columns are scaled by w, which may span decades.
   */
  UnaryOperator<double[]> corrector() {
    int size = f.length;
    double[][] shifted = shifted(f, v, root);
    double[] slope = times(v, right);
    double[] scale = IntStream.range(0, size).mapToDouble(i -> root * v[i][i] * right[i]).toArray();
    double[][] bordered = new double[size + 1][size + 1];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        bordered[i][j] = shifted[i][j] * right[j] / scale[i];
      }
      bordered[i][size] = root * slope[i] / scale[i];
      bordered[size][i] = 1;
    }
    var solver = new LUDecomposition(new Array2DRowRealMatrix(bordered, false), 0).getSolver();
    return residual -> {
      double[] scaled = new double[size + 1];
      Arrays.setAll(scaled, i -> i < size ? residual[i] / scale[i] : 0);
      double[] step = solver.solve(new ArrayRealVector(scaled, false)).toArray();
      Arrays.setAll(step, i -> step[i] * (i < size ? right[i] : root));
      return step;
    };
  }
}
