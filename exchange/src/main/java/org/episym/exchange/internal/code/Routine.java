package org.episym.exchange.internal.code;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Matrix;

/**
 * One function of the exported program.
 *
 * @param results a single value, a column, or the entries of a matrix
 */
record Routine(String name, String purpose, List<String> arguments, Shape shape, Matrix results) {
  enum Shape {
    SCALAR,
    VECTOR,
    MATRIX
  }

  static Routine scalar(String name, String purpose, List<String> arguments, Expr result) {
    return new Routine(name, purpose, arguments, Shape.SCALAR, new Matrix(1, 1, List.of(result)));
  }

  static Routine vector(String name, String purpose, List<String> arguments, List<Expr> results) {
    return new Routine(
        name, purpose, arguments, Shape.VECTOR, new Matrix(results.size(), 1, results));
  }
}
