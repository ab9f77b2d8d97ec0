package org.episym.numeric.internal.ode;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Matrix;
import org.episym.numeric.internal.compile.Kernel;
import org.episym.numeric.internal.compile.Tiered;

/** A matrix of expressions, of which only the entries that are not always zero are computed. */
final class SparseKernel {
  private final int rows;
  private final int columns;
  private final int[] places;
  private final Kernel kernel;

  SparseKernel(Matrix matrix, List<Sym> inputs) {
    List<Expr> entries = matrix.entries();
    rows = matrix.rows();
    columns = matrix.columns();
    places = IntStream.range(0, entries.size()).filter(k -> !entries.get(k).isZero()).toArray();
    kernel = Tiered.compile(Arrays.stream(places).mapToObj(entries::get).toList(), inputs);
  }

  double[][] evaluate(double[] in) {
    double[] values = new double[places.length];
    kernel.evaluate(in, values);
    double[][] matrix = new double[rows][];
    int next = 0;
    for (int i = 0; i < rows; i++) {
      double[] row = new double[columns];
      for (; next < places.length && places[next] < (i + 1) * columns; next++) {
        row[places[next] - i * columns] = values[next];
      }
      matrix[i] = row;
    }
    return matrix;
  }
}
