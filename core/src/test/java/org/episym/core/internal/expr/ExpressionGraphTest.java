package org.episym.core.internal.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.work.Underivable;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.FieldLUDecomposition;
import org.junit.jupiter.api.Test;

class ExpressionGraphTest {
  private static final Sym X = Exprs.symbol("x");
  private static final Sym Y = Exprs.symbol("y");

  @Test
  void equalityIgnoresTheOrderOfTermsButNotOfAPower() {
    assertEquals(X.plus(Y), Y.plus(X));
    assertNotEquals(Exprs.power(X, Y), Exprs.power(Y, X));
    assertNotEquals(X, X.as(Sym.Kind.ENDEMIC));
  }

  @Test
  void aDivisionByZeroIsNotCancelledByAZero() {
    Expr quotient = Substitution.of(Map.of(X, Exprs.ZERO, Y, Exprs.ZERO)).apply(X.over(Y));
    assertThrows(Undefined.class, () -> Evaluator.at(Map.of()).value(quotient));
  }

  @Test
  void aSharedGraphIsNeverUnfolded() {
    Expr doubled = X;
    for (int k = 0; k < 200; k++) {
      doubled = Exprs.named("n" + k, doubled).plus(Exprs.named("m" + k, doubled));
    }
    assertEquals(Exprs.number(2).pow(200), Derivative.of(doubled, X));
  }

  @Test
  void definitionsResolveInAnyOrderAndCyclesAreNamed() {
    Map<Sym, Expr> definitions = new LinkedHashMap<>(Map.of(X, Y.times(Y)));
    definitions.put(Y, Exprs.number(3));
    assertEquals(Exprs.number(9), Substitution.resolve(definitions).get(X));
    definitions.put(Y, X);
    assertTrue(
        assertThrows(Underivable.class, () -> Substitution.resolve(definitions))
            .reason()
            .contains("x, y"));
  }

  @Property(seed = "1", tries = 150)
  void aDerivativeIsTheLimitOfDifferenceQuotients(@ForAll long seed) {
    Expr expr = randomExpr(new Random(seed), 4);
    BigFraction x = new BigFraction(1234567, 1000003);
    BigFraction step = new BigFraction(BigInteger.ONE, BigInteger.TEN.pow(30));
    double quotient = at(expr, x.add(step)).minus(at(expr, x)).over(Real.of(step)).toDouble();
    assertEquals(
        quotient, at(Derivative.of(expr, X), x).toDouble(), 1e-12 * (1 + Math.abs(quotient)));
  }

  @Property(seed = "1", tries = 40)
  void determinantsAndSolutionsAgreeWithElimination(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 11) int size) {
    Random random = new Random(seed);
    BigFraction[][] numbers = new BigFraction[size][size];
    for (BigFraction[] row : numbers) {
      Arrays.setAll(row, j -> new BigFraction(random.nextInt(3) == 0 ? 0 : random.nextInt(19) - 9));
    }
    Matrix matrix = Matrix.of(size, size, (i, j) -> Exprs.number(numbers[i][j]));
    Expr determinant = Determinants.of(matrix);
    assertEquals(
        Exprs.number(
            new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(numbers)).getDeterminant()),
        determinant);
    if (!determinant.isZero()) {
      assertEquals(matrix.row(0), matrix.times(Determinants.solve(matrix, matrix.row(0))));
    }
  }

  private static Real at(Expr expr, BigFraction x) {
    return Evaluator.at(Map.of(X, Real.of(x), Y, Real.of(new BigFraction(7, 10)))).value(expr);
  }

  private static Expr randomExpr(Random random, int depth) {
    if (depth == 0) {
      return List.of(X, X, Y, Exprs.number(1 + random.nextInt(3))).get(random.nextInt(4));
    }
    Expr a = randomExpr(random, depth - 1);
    Expr b = randomExpr(random, depth - 1);
    Expr positive = Exprs.ONE.plus(b.pow(2));
    return switch (random.nextInt(10)) {
      case 0 -> a.minus(b);
      case 1 -> a.times(b);
      case 2 -> a.over(positive);
      case 3 -> Exprs.sqrt(positive).plus(a);
      case 4 -> Exprs.call(Function.LOG, positive).times(a);
      case 5 -> Exprs.power(positive, Exprs.call(Function.SIN, a));
      case 6 -> Exprs.call(Function.EXP, Exprs.call(Function.COS, a));
      case 7 -> Exprs.call(Function.MAX, a, b.plus(Exprs.number(new BigFraction(1, 7))));
      case 8 -> Exprs.call(Function.ABS, a.minus(Exprs.number(new BigFraction(8, 7))));
      default -> Exprs.named("k", Exprs.call(Function.ATAN, a));
    };
  }
}
