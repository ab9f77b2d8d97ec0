package org.episym.symbolic.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Matrix;
import org.episym.symbolic.internal.algebra.Modular;

/**
 * Doolittle's LU factorisation as a shared graph of cubic size. A pivot is passed over only if it
 * vanishes identically, which is safe for the M-matrices of flows between compartments.
 */
final class LuFactors {
  private final List<List<Expr>> lowerRows = new ArrayList<>();
  private final List<List<Expr>> upperColumns = new ArrayList<>();
  private final List<Integer> order;

  LuFactors(Matrix matrix) {
    int size = matrix.rows();
    order = Modular.pivotRows(matrix);
    for (int k = 0; k < size; k++) {
      upperColumns.add(new ArrayList<>());
    }
    for (int i = 0; i < size; i++) {
      List<Expr> row = new ArrayList<>();
      for (int j = 0; j < size; j++) {
        List<Expr> column = upperColumns.get(j);
        Expr entry = matrix.get(order.get(i), j).plus(Linear.negatedDot(row, column));
        if (j < i) {
          row.add(entry.over(column.get(j)));
        } else {
          column.add(entry);
        }
      }
      lowerRows.add(row);
    }
  }

  List<Expr> solve(List<Expr> right) {
    List<Expr> x = new ArrayList<>();
    for (int i = 0; i < right.size(); i++) {
      x.add(right.get(order.get(i)).plus(Linear.negatedDot(lowerRows.get(i), x)));
    }
    for (int i = x.size() - 1; i >= 0; i--) {
      List<Expr> row = new ArrayList<>();
      for (int j = i + 1; j < x.size(); j++) {
        row.add(upperColumns.get(j).get(i));
      }
      Expr rest = x.get(i).plus(Linear.negatedDot(row, x.subList(i + 1, x.size())));
      x.set(i, rest.over(upperColumns.get(i).get(i)));
    }
    return x;
  }
}
