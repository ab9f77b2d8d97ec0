package org.episym.symbolic.internal.elimination;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.VectorField;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.algebra.Sheet;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EliminationTest {
  private static final Sym X = Exprs.symbol("x");
  private static final Sym Y = Exprs.symbol("y");

  private static VectorField system(String first, String second) {
    return new VectorField(List.of(X, Y), List.of(Sheet.expr(first), Sheet.expr(second)));
  }

  /**
   * The system (x - a)(x - b) = 0, y = c x - d is hidden by mixing its equations. Its positive
   * solutions can be read off, and small whole numbers often make a root double or put it on an
   * axis.
   */
  @Property(seed = "1", tries = 60)
  void plantedSolutionsAreFoundOnceEach(
      @ForAll @IntRange(min = -2, max = 5) int a,
      @ForAll @IntRange(min = -2, max = 5) int b,
      @ForAll @IntRange(min = -2, max = 3) int c,
      @ForAll @IntRange(min = -4, max = 4) int d) {
    String p = "(x - (" + a + "))*(x - (" + b + "))";
    String q = "(y - (" + c + ")*x + (" + d + "))";
    // The matrix of the mixture has the determinant 1.
    VectorField mixed = system(p + " + y*" + q, "x*" + p + " + (x*y + 1)*" + q);
    Solutions found = PositiveSolutions.of(mixed, List.of(), Map.of(), 40);
    assertTrue(found.complete());
    assertArrayEquals(
        IntStream.of(a, b)
            .distinct()
            .filter(x -> x > 0 && c * x > d)
            .sorted()
            .asDoubleStream()
            .toArray(),
        found.points().stream().mapToDouble(point -> point.get(X).toDouble()).sorted().toArray(),
        1e-14);
  }

  @Test
  void aContinuumIsNeverCalledComplete() {
    assertFalse(
        PositiveSolutions.of(system("x*y - 1", "2*x*y - 2"), List.of(), Map.of(), 40).complete());
  }

  /** Two parallel lines meet only where a = b, which the general answer must own up to. */
  @Test
  void aCoincidenceOfParametersIsAProviso() {
    Decomposition found =
        Elimination.simply(system("x + y - a", "x + y - b"), List.of(), Sheet::range);
    assertEquals(List.of(), found.chains());
    assertEquals(1, found.provisos().size());
    Expr ratio = found.provisos().get(0).nonZero().over(Sheet.expr("a - b"));
    assertTrue(Algebra.cancel(ratio).isConstant());
  }

  /** With x + y = s and x y = q, x is a root of x^2 - s x + q. */
  @Test
  void oneChainServesForAllValuesExactlyAndInDoubles() {
    Decomposition found =
        Elimination.simply(system("x + y - s", "x*y - q"), List.of(), Sheet::range);
    List<Sym> parameters = List.of(Exprs.symbol("s"), Exprs.symbol("q"));
    List<double[]> sampled = new ArrayList<>();
    for (Chain chain : found.chains()) {
      new ChainSampler(chain, parameters, List.of(X)).addSolutions(new double[] {7, 10}, sampled);
    }
    assertArrayEquals(
        new double[] {2, 5}, sampled.stream().mapToDouble(x -> x[0]).sorted().toArray(), 1e-12);
    Solutions atTheFold =
        CertifiedPoints.of(
            found,
            Map.of(
                parameters.get(0), Real.of(new BigFraction(6)),
                parameters.get(1), Real.of(new BigFraction(9))),
            40);
    assertEquals(
        List.of(3.0), atTheFold.points().stream().map(point -> point.get(X).toDouble()).toList());
  }

  /** Taking logarithms leaves u + v = log 6 and u v = log 2 log 3, so x is 2 or 3. */
  @Test
  void aSearchFindsBothSolutionsButPromisesNothing() {
    Solutions found =
        new NewtonSearch(system("x*y - 6", "exp(log(x)*log(y)) - exp(log(2)*log(3))"), List.of())
            .refined(Map.of(), 40);
    assertFalse(found.complete());
    assertArrayEquals(
        new double[] {2, 3},
        found.points().stream().mapToDouble(point -> point.get(X).toDouble()).sorted().toArray(),
        1e-14);
  }

  /** A cell is dropped on the word of its enclosure, so one that is too narrow loses a solution. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "z^2 - 3*z + 1/3",
        "z^3*exp(-z)",
        "1/(z - 1)^2",
        "log(1 + z^2) - atan(z)",
        "min(z, 1 - z)*max(z^2, 2)",
        "ifelse(z > 1, z^2, -z)",
        "(1 + z^2)^z",
        "sqrt(z^2 + 1) - z"
      })
  void anEnclosureHoldsEveryExactValue(String formula) {
    Expr expr = Sheet.expr(formula);
    Sym z = Exprs.symbol("z");
    Random random = new Random(1);
    int bounded = 0;
    for (int cell = 0; cell < 20; cell++) {
      // Odd sixty-fourths are exact doubles, and miss the pole.
      int low = 2 * random.nextInt(200) - 199;
      int width = 8 * random.nextInt(12);
      Enclosure range =
          new Enclosure.Over(Map.of(z, new Enclosure(low / 64.0, (low + width) / 64.0)))
              .value(expr);
      bounded += range.equals(Enclosure.ALL) ? 0 : 1;
      for (int k = 0; k <= 4; k++) {
        Real at = Real.of(new BigFraction(low + k * width / 4, 64));
        double value = Evaluator.at(Map.of(z, at)).value(expr).toDouble();
        assertTrue(range.low() <= value && value <= range.high(), () -> value + " in " + range);
      }
    }
    assertTrue(bounded > 0);
  }
}
