package org.episym.core.internal.number;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Determinants;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Matrix;
import org.junit.jupiter.api.Test;

class PerronTest {
  private static final Sym X = Exprs.symbol("x");

  private static Matrix square(long... entries) {
    int size = (int) Math.sqrt(entries.length);
    return Matrix.of(size, size, (i, j) -> Exprs.number(entries[i * size + j]));
  }

  private static void assertHolds(Expr exact, Expr computed, int places) {
    Real gap = Evaluator.at(Map.of(X, Real.ONE)).value(computed.minus(exact));
    assertEquals(0, gap.sign().orElse(0));
    assertTrue(
        !(gap instanceof Real.Ball ball) || ball.radius().doubleValue() < Math.pow(10, -places),
        gap::toString);
  }

  @Property(seed = "1", tries = 25)
  void theBallHoldsTheQuadraticsRoot(
      @ForAll @Size(4) List<@IntRange(min = 0, max = 1000) Integer> k) {
    Matrix f = square(k.stream().mapToLong(Integer::longValue).toArray());
    Expr discriminant =
        f.get(0, 0).minus(f.get(1, 1)).pow(2).plus(Exprs.number(4L * k.get(1) * k.get(2)));
    Expr root = Exprs.sum(f.get(0, 0), f.get(1, 1), Exprs.sqrt(discriminant)).times(Exprs.HALF);
    assertHolds(root, Exprs.radius(f, Matrix.identity(2)), 50);
  }

  @Test
  void aBadlyScaledCycleThroughVHasItsRootAndSlope() {
    Matrix f =
        Matrix.of(
            3, 3, (i, j) -> i == 0 && j == 2 ? X.times(Exprs.number(48_000_000_000L)) : Exprs.ZERO);
    Matrix v = square(2_000_000_000, 0, 0, -1, 3, 0, 0, -1, 4);
    assertHolds(Exprs.number(2), Exprs.radius(f, v), 50);
    assertHolds(Exprs.number(2), Derivative.of(Exprs.radius(f, v), X), 25);
  }

  @Test
  void doublesGiveTheRootOfAPeriodicMatrix() {
    assertEquals(
        2, Perron.root(new double[] {0, 1, 0, 0, 0, 2, 4, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}), 1e-13);
    assertEquals(0.25, Perron.slope(new double[] {0, 1, 4, 0, 1, 0, 0, 1, 0, 0, 1, 0}), 1e-13);
  }

  @Test
  void aNegativeEntryOrAnUnstableVHasNoRoot() {
    assertThrows(
        Undefined.class,
        () -> assertHolds(X, Exprs.radius(square(1, -1, 1, 1), Matrix.identity(2)), 1));
    assertEquals(Double.NaN, Perron.root(new double[] {1, 1, 1, 1, 1, -2, -2, 1}));
  }

  @Property(seed = "1", tries = 25)
  void theLargestRootOfAProductIsItsLargestFactors(
      @ForAll @Size(min = 2, max = 4) List<@IntRange(min = -50, max = 50) Integer> smaller) {
    int largest = Collections.max(smaller) + 1;
    Matrix diagonal =
        Matrix.of(
            smaller.size() + 1,
            smaller.size() + 1,
            (i, j) -> i != j ? Exprs.ZERO : Exprs.number(i == 0 ? largest : smaller.get(i - 1)));
    List<Expr> coefficients = new ArrayList<>(Determinants.characteristic(diagonal));
    Collections.reverse(coefficients);
    assertHolds(Exprs.number(largest), Exprs.call(Function.LARGEST_ROOT, coefficients), 40);
    double[] doubles =
        coefficients.stream().mapToDouble(c -> Exprs.coefficient(c).doubleValue()).toArray();
    assertEquals(largest, DoubleRoots.largest(doubles), 1e-6);
  }

  @Test
  void aCubeRootIsFoundAndAPolynomialWithoutRootsHasNone() {
    Expr cubeRoot = Exprs.power(Exprs.number(2), Exprs.number(3).pow(-1));
    assertHolds(
        cubeRoot,
        Exprs.call(Function.LARGEST_ROOT, Exprs.number(-2), Exprs.ZERO, Exprs.ZERO, Exprs.ONE),
        50);
    assertEquals(Double.NaN, DoubleRoots.largest(new double[] {1, 0, 1}));
  }
}
