package org.episym.symbolic.internal.equilibria;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.results.ComputedDirection;
import org.episym.symbolic.internal.stability.Hurwitz;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The formulas that the reader is shown, against the equations themselves and their eigenvalues.
 */
class FamiliesTest {
  private static final String STANDARD =
      """
      parameter L = 2, beta = 3, sigma = 2, gamma = 1, mu = 0.5
      let N = S + E + I + R
      S' = L - beta*S*I/N - mu*S
      E' = beta*S*I/N - (sigma + mu)*E
      I' = sigma*E - (gamma + mu)*I
      R' = gamma*I - mu*R
      """;

  private static final String VECTOR =
      """
      parameter a = 2, b = 3, r = 1, g = 0.5
      x' = a*y*(1 - x) - r*x
      y' = b*x*(1 - y) - g*y
      """;

  private static final String WANING =
      """
      parameter L = 2, beta = 3, gamma = 1, mu = 0.5, w = 0.25, d = 0.1
      S' = L - beta*S*I - mu*S + w*R
      I' = beta*S*I - (gamma + mu + d)*I
      R' = gamma*I - (mu + w)*R
      """;

  private static final String LEAKY =
      """
      parameter L = 2, beta = 3, gamma = 1, mu = 0.5, phi = 0.25, s = 0.1 in [0, 1]
      S' = L - beta*S*I - (mu + phi)*S
      V' = phi*S - s*beta*V*I - mu*V
      I' = beta*(S + s*V)*I - (gamma + mu)*I
      """;

  static Stream<String> closedForms() {
    return Stream.of(Models.SIR, Models.STRAINS, STANDARD, VECTOR, WANING);
  }

  private static Catalogue catalogue(Derivations model) {
    return new Catalogue(model, Models.system(model));
  }

  private static List<Family> families(Catalogue catalogue) {
    return catalogue.emptySets().stream()
        .flatMap(empty -> catalogue.face(empty).families().stream())
        .toList();
  }

  /** Values over two decades, so that R0 falls on both sides of 1. */
  private static Map<Sym, Real> draw(EquilibriumSystem system, Random random) {
    Map<Sym, Real> values = new HashMap<>();
    system.parameters().stream()
        .sorted(Comparator.comparing(Sym::name))
        .forEach(
            symbol ->
                values.put(
                    symbol,
                    Real.of(
                        new BigFraction(100 + random.nextInt(900), 101 + random.nextInt(900)))));
    return values;
  }

  private static Map<Sym, Real> solved(Family family, Map<Sym, Real> values) {
    Map<Sym, Real> point = new HashMap<>(values);
    family.empty().forEach(state -> point.put(state, Real.ZERO));
    for (Family.Part part : family.parts()) {
      Expr formula = assertInstanceOf(Family.Explicit.class, part).value();
      point.put(part.unknown(), Evaluator.at(point).value(formula));
    }
    return point;
  }

  private static boolean holds(Inequality condition, Evaluator at) {
    return at.value(condition.larger().minus(condition.smaller())).toDouble() > 0;
  }

  @ParameterizedTest
  @MethodSource("closedForms")
  void formulasSolveTheEquationsAndArePositiveExactlyUnderTheirConditions(String text) {
    Derivations model = Models.parse(text);
    EquilibriumSystem system = Models.system(model);
    List<Family> families = families(catalogue(model));
    Random random = new Random(1);
    for (int k = 0; k < 8; k++) {
      Map<Sym, Real> values = draw(system, random);
      int existing = 0;
      for (Family family : families) {
        Evaluator at = Evaluator.at(solved(family, values));
        for (Expr rate : model.definition().field().rates()) {
          assertEquals(0, at.value(rate).toDouble(), 1e-25);
        }
        boolean positive = system.states().stream().allMatch(x -> at.value(x).toDouble() >= 0);
        assertEquals(positive, family.conditions().stream().allMatch(c -> holds(c, at)));
        existing += positive ? 1 : 0;
      }
      assertEquals(system.all(values, Real.DIGITS).points().size(), existing);
    }
  }

  /** The blocks' polynomials are multiplied at x = 2, and compared with det(2 - J) in doubles. */
  @ParameterizedTest
  @MethodSource("closedForms")
  void theBlocksFactorTheCharacteristicPolynomialAndTheirChecksAreTrue(String text) {
    Derivations model = Models.parse(text);
    EquilibriumSystem system = Models.system(model);
    Catalogue catalogue = catalogue(model);
    for (Family family : families(catalogue)) {
      List<LocalStability> blocks = catalogue.stability(family);
      Random random = new Random(2);
      int compared = 0;
      for (int k = 0; k < 12; k++) {
        Map<Sym, Real> point = solved(family, draw(system, random));
        Evaluator at = Evaluator.at(point);
        if (family.conditions().stream().allMatch(condition -> holds(condition, at))) {
          double expected = characteristicAtTwo(model.jacobian(), at);
          double product = 1;
          for (LocalStability block : blocks) {
            product *= checkedAtTwo(block, point);
          }
          assertEquals(expected, product, 1e-9 * Math.abs(expected));
          compared++;
        }
      }
      assertTrue(compared > 0, family::toString);
    }
  }

  private static double characteristicAtTwo(Matrix jacobian, Evaluator at) {
    int size = jacobian.rows();
    RealMatrix shifted = MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(2);
    for (int k = 0; k < size * size; k++) {
      shifted.addToEntry(k / size, k % size, -at.value(jacobian.entries().get(k)).toDouble());
    }
    return new LUDecomposition(shifted).getDeterminant();
  }

  private static double checkedAtTwo(LocalStability block, Map<Sym, Real> point) {
    Map<Sym, Real> named = new HashMap<>(point);
    block.entries().forEach((name, entry) -> named.put(name, Evaluator.at(point).value(entry)));
    Evaluator at = Evaluator.at(named);
    List<Expr> conditions = Hurwitz.conditions(block.coefficients());
    for (int k = 0; k < conditions.size(); k++) {
      boolean met = at.value(conditions.get(k)).toDouble() > 0;
      LocalStability.Check check = block.checks().get(k);
      boolean said =
          switch (check.status()) {
            case HOLDS -> true;
            case FAILS -> false;
            case FOLLOWS ->
                met || at.value(block.coefficients().get(block.states().size() - 1)).toDouble() > 0;
            case OPEN -> check.equivalent().map(same -> holds(same, at)).orElse(met);
          };
      assertEquals(met, said, check::toString);
    }
    double value = 1;
    for (Expr coefficient : block.coefficients()) {
      value = 2 * value + at.value(coefficient).toDouble();
    }
    return value;
  }

  private static Family.Root root(Family family) {
    return assertInstanceOf(Family.Root.class, family.parts().get(0));
  }

  /** At the file's values, 3 (1 - I)(1 + 8 I) = 1 + 8 I + 3 is 24 I^2 - 13 I + 1 = 0. */
  @Test
  void saturatedTreatmentGivesAQuadraticWithTwoRootsOnlyBelowTheThreshold() {
    Derivations model = Models.parse(Models.TREATED);
    Catalogue catalogue = catalogue(model);
    Family family = catalogue.face(Set.of()).families().get(0);
    Evaluator at = Evaluator.at(Models.values(model));
    assertArrayEquals(
        new double[] {1, -13, 24},
        root(family).polynomial().stream().mapToDouble(c -> at.value(c).toDouble()).toArray());
    assertFalse(root(family).isDecidedByConstant());
    // R0 is 3/4 at these values, so the side that holds here is the one below the threshold.
    assertEquals(
        Map.of(true, List.of(0, 2), false, List.of(1, 1)),
        catalogue.tallies(family).stream()
            .collect(
                Collectors.toMap(
                    tally -> holds(tally.condition(), at),
                    tally -> List.of(tally.least(), tally.most()))));
  }

  /** Without waning, the equation for the force of infection is monotone. */
  @Test
  void aLeakyVaccineHasOneEndemicEquilibriumAboveTheThresholdAndNoneBelow() {
    Derivations model = Models.parse(LEAKY);
    Catalogue catalogue = catalogue(model);
    Family family = catalogue.face(Set.of()).families().get(0);
    assertTrue(root(family).isDecidedByConstant());
    assertEquals(
        List.of(3),
        catalogue.stability(family).stream().map(block -> block.states().size()).toList());
  }

  /** On the branch, beta = (gamma + r/(1 + a I))/(1 - I), whose slope at 0 is gamma + r - r a. */
  @ParameterizedTest
  @CsvSource({"8, 1", "1.34, 1", "1.33, -1", "0.1, -1"})
  void saturatedTreatmentIsBackwardExactlyWhereTheBranchLeansLeft(String a, int direction) {
    Derivations model = Models.parse(Models.TREATED.replace("a = 8", "a = " + a));
    Evaluator at = Evaluator.at(Models.values(model));
    Direction found = Direction.of(model);
    assertEquals(direction, Direction.at(model, at).orElseThrow());
    assertEquals(direction, ComputedDirection.of(model, model.centreManifold()));
    assertEquals(direction > 0, holds(found.condition().orElseThrow(), at));
    Direction.Bound best = found.bounds().get(0);
    assertEquals(Exprs.symbol("a"), best.parameter());
    assertTrue(best.above());
    assertEquals(Real.of(new BigFraction(4, 3)), at.value(best.value()));
  }

  @Test
  void massActionIsForwardForAllParameters() {
    assertEquals(-1, Direction.of(Models.parse(Models.SIR + "bifurcation beta")).sign());
  }
}
