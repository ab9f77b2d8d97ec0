package org.episym.symbolic.internal.stability;

import java.util.ArrayList;
import java.util.List;
import org.episym.core.internal.expr.Determinants;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;

/** The characteristic polynomial by irreducible blocks, and the Routh-Hurwitz conditions. */
public final class Hurwitz {
  /**
   * One block's factor x^n + a1 x^(n-1) + ... + an.
   *
   * @param coefficients a1, ..., an
   */
  public record Factor(List<Integer> indices, List<Expr> coefficients) {}

  private Hurwitz() {}

  public static List<Factor> factors(Matrix matrix) {
    List<Factor> factors = new ArrayList<>();
    for (List<Integer> indices : matrix.blocks()) {
      List<Expr> monic = Determinants.characteristic(matrix.select(indices, indices));
      factors.add(new Factor(indices, monic.subList(1, monic.size())));
    }
    return List.copyOf(factors);
  }

  /** Expressions that are all positive exactly when every eigenvalue has a negative real part. */
  public static List<Expr> conditions(Matrix matrix) {
    return factors(matrix).stream()
        .flatMap(factor -> conditions(factor.coefficients()).stream())
        .distinct()
        .toList();
  }

  /**
   * The conditions on a1, ..., an in the form of Lienard and Chipart: every other coefficient down
   * from an, and every other Hurwitz determinant down from order n - 1.
   */
  public static List<Expr> conditions(List<Expr> coefficients) {
    int degree = coefficients.size();
    List<Expr> conditions = new ArrayList<>();
    for (int k = 1; k <= degree; k++) {
      if ((degree - k) % 2 == 0 || k == 1) {
        conditions.add(coefficients.get(k - 1));
      }
    }
    for (int order = 3 - degree % 2; order < degree; order += 2) {
      conditions.add(
          Determinants.of(
              Matrix.of(order, order, (i, j) -> coefficient(coefficients, 2 * j - i + 1))));
    }
    return conditions;
  }

  private static Expr coefficient(List<Expr> coefficients, int k) {
    if (k == 0) {
      return Exprs.ONE;
    }
    return k < 0 || k > coefficients.size() ? Exprs.ZERO : coefficients.get(k - 1);
  }
}
