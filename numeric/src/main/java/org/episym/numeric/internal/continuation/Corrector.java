package org.episym.numeric.internal.continuation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.episym.core.internal.work.Work;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/**
 * Newton's method and the tangent, on the equilibrium equations bordered by one linear condition
 * (Keller 1977). Lengths are measured in units that the caller gives for each coordinate.
 */
final class Corrector {
  private static final int MOST_ITERATIONS = 8;
  private static final double CONVERGED = 1e-8;

  /** What rounding may leave of a correction, where a state is a small difference of large ones. */
  private static final double NOISE = 1e-6;

  private final Family family;
  private final int n;

  Corrector(Family family) {
    this.family = family;
    this.n = family.size();
  }

  /** The equilibrium in the plane through a guess that is normal to a direction. */
  Optional<double[]> correct(double[] guess, double[] direction, double[] units) {
    double[] position = guess.clone();
    double size = Double.NaN;
    for (int iteration = 0; iteration < MOST_ITERATIONS && !(size < CONVERGED); iteration++) {
      double[] change =
          solve(position, direction, units, Arrays.copyOf(family.rates(position), n + 1));
      size = length(change, units);
      if (!Double.isFinite(size)) {
        return Optional.empty();
      }
      Arrays.setAll(position, i -> position[i] - change[i]);
    }
    return size < NOISE ? Optional.of(position) : Optional.empty();
  }

  /** The tangent of length 1 on the side of a direction. */
  Optional<double[]> tangent(double[] position, double[] direction, double[] units) {
    double[] side = new double[n + 1];
    side[n] = 1;
    double[] tangent = solve(position, direction, units, side);
    double length = length(tangent, units);
    Arrays.setAll(tangent, i -> tangent[i] / length);
    return length > 0 && Double.isFinite(length) ? Optional.of(tangent) : Optional.empty();
  }

  /** NaN where the matrix is singular. */
  private double[] solve(double[] position, double[] direction, double[] units, double[] side) {
    Work.spend(20L * n + (long) n * n * n / 300);
    double[][] matrix = Arrays.copyOf(family.jacobian(position), n + 1);
    BitSet absent = absent(position, matrix, side);
    matrix[n] = new double[n + 1];
    Arrays.setAll(matrix[n], j -> direction[j] / units[j] / units[j]);
    for (int i = 0; i <= n; i++) {
      double largest = 0;
      for (int j = 0; j <= n; j++) {
        matrix[i][j] = absent.get(i) || absent.get(j) ? (i == j ? 1 : 0) : matrix[i][j] * units[j];
        largest = Math.max(largest, Math.abs(matrix[i][j]));
      }
      for (int j = 0; j <= n; j++) {
        matrix[i][j] /= largest;
      }
      side[i] /= largest;
    }
    DecompositionSolver lu =
        new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 1e-15).getSolver();
    ArrayRealVector vector = new ArrayRealVector(side, false);
    return (lu.isNonSingular() ? lu.solve(vector) : vector.mapMultiply(Double.NaN))
        .ebeMultiply(new ArrayRealVector(units))
        .toArray();
  }

  /**
   * The states that are zero and that nothing else feeds. They stay exactly zero, so a boundary
   * branch passes its branch points without becoming singular.
   */
  private BitSet absent(double[] position, double[][] jacobian, double[] side) {
    BitSet absent = new BitSet();
    IntStream.range(0, n).filter(i -> position[i] == 0 && side[i] == 0).forEach(absent::set);
    for (int before = -1; before != absent.cardinality(); ) {
      before = absent.cardinality();
      for (int i : absent.stream().toArray()) {
        absent.set(
            i, IntStream.rangeClosed(0, n).allMatch(j -> absent.get(j) || jacobian[i][j] == 0));
      }
    }
    return absent;
  }

  static double length(double[] vector, double[] units) {
    return Math.sqrt(dot(vector, vector, units));
  }

  static double dot(double[] a, double[] b, double[] units) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] / units[i] * (b[i] / units[i]);
    }
    return sum;
  }

  static double[] moved(double[] origin, double times, double[] vector) {
    double[] end = new double[origin.length];
    Arrays.setAll(end, i -> origin[i] + times * vector[i]);
    return end;
  }

  static double[] chord(double[] tail, double[] head) {
    return moved(head, -1, tail);
  }
}
