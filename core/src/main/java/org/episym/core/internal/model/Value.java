package org.episym.core.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Matrix;

/** What an expression of the language stands for. */
public sealed interface Value {
  /** One formula. */
  record Scalar(Expr expr) implements Value {}

  /** A list. */
  record Vector(List<Expr> items) implements Value {}

  /** A matrix. */
  record Grid(Matrix matrix) implements Value {}

  /** A point: the states that it sets, and for a threshold or a fold the parameter too. */
  record Point(Map<Sym, Expr> coordinates) implements Value {}

  /** The eigenvalues of a matrix, in no order. */
  record Spectrum(Matrix matrix) implements Value {}

  /** The formulas that it is made of. */
  default List<Expr> entries() {
    if (this instanceof Scalar scalar) {
      return List.of(scalar.expr);
    } else if (this instanceof Vector vector) {
      return vector.items;
    } else if (this instanceof Grid grid) {
      return grid.matrix.entries();
    } else if (this instanceof Point point) {
      return List.copyOf(point.coordinates.values());
    }
    return ((Spectrum) this).matrix.entries();
  }

  /** The same shape with each formula changed. */
  default Value map(UnaryOperator<Expr> operator) {
    if (this instanceof Scalar scalar) {
      return new Scalar(operator.apply(scalar.expr));
    } else if (this instanceof Vector vector) {
      return new Vector(vector.items.stream().map(operator).toList());
    } else if (this instanceof Grid grid) {
      return new Grid(grid.matrix.map(operator));
    } else if (this instanceof Point point) {
      Map<Sym, Expr> moved = new LinkedHashMap<>(point.coordinates);
      moved.replaceAll((symbol, value) -> operator.apply(value));
      return new Point(moved);
    }
    return new Spectrum(((Spectrum) this).matrix.map(operator));
  }

  /** Its shape in words, such as "a list of 3". */
  default String shape() {
    if (this instanceof Vector vector) {
      return "a list of " + vector.items.size();
    } else if (this instanceof Grid grid) {
      return "a " + grid.matrix.rows() + " by " + grid.matrix.columns() + " matrix";
    }
    return this instanceof Scalar
        ? "a single value"
        : this instanceof Point ? "a point" : "a set of eigenvalues";
  }
}
