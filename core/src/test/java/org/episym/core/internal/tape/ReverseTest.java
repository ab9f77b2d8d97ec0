package org.episym.core.internal.tape;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.number.DoubleRoots;
import org.junit.jupiter.api.Test;

class ReverseTest {
  private static final Sym X = Exprs.symbol("x");
  private static final Sym Y = Exprs.symbol("y");

  /** At x = 2 and y = 8, where each of these is the square root of x y. */
  private static void assertGradientOfRoot(Expr expr) {
    double[] point = {2, 8};
    double[] slopes = new double[2];
    Reverse.gradient(expr, List.of(X, Y), List.of(X, Y)).evaluate(point, slopes);
    assertEquals(4, Interpreter.of(List.of(expr), List.of(X, Y)).at(point)[0], 1e-12);
    assertArrayEquals(new double[] {1, 0.25}, slopes, 1e-10);
  }

  @Test
  void differentiatesASpectralRadius() {
    assertGradientOfRoot(
        Exprs.radius(new Matrix(2, 2, List.of(Exprs.ZERO, X, Y, Exprs.ZERO)), Matrix.identity(2)));
  }

  @Test
  void differentiatesARootOfAPolynomial() {
    Expr product = X.times(Y).negate();
    assertGradientOfRoot(
        Exprs.call(Function.LARGEST_ROOT, List.of(product, product, Exprs.ONE, Exprs.ONE)));
  }

  @Test
  void theLargestRootMayBeNegativeZeroOrDouble() {
    assertEquals(-1, DoubleRoots.largest(new double[] {2, 3, 1}), 1e-13);
    assertEquals(0, DoubleRoots.largest(new double[] {0, 1, 1}));
    assertEquals(1, DoubleRoots.largest(new double[] {1, -2, 1}));
  }
}
