package org.episym.verify.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.read.ModelReader;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.Verdict;
import org.episym.verify.internal.check.Checker;
import org.episym.verify.internal.claim.Problem;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.judge.Claims;
import org.episym.verify.internal.judge.Judgement;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** False claims that hold at nearly every random point. */
class SearchTest {
  private static final String SYMBOLS =
      "parameter x, y, w, u in [0, 1], z in [-inf, inf], n in [-inf, -2]";

  private static double value(Judgement judgement, String name) {
    return judgement.point().get(Exprs.symbol(name)).toDouble();
  }

  /** Each claim fails only where the named symbol lies between the two bounds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (x - 371)^2 > 1/10^4                  | x | 370.99    | 371.01
          (x - 371/100)^2 > 0                   | x | 3.71      | 3.71
          x < 10^9                              | x | 1e9       | 1e12
          x > 1/10^9                            | x | 0         | 1e-9
          u < 1 - 1/10^7                        | u | 0.9999999 | 1
          (z + 1234)^2 > 1/100                  | z | -1234.1   | -1233.9
          (n + 57)^2 > 1/100                    | n | -57.1     | -56.9
          x < 5 if x*y = 17 and y > 3.39        | x | 5         | 5.015
          abs(x - 41) + abs(y - 1/7) > 1/1000   | x | 40.999    | 41.001
          x != 169/4 if sqrt(x) = y + 1         | y | 5.5       | 5.5
          """)
  void aThinSetIsFound(String claim, String symbol, double low, double high) {
    double found = value(Claims.assertVerdict(Verdict.REFUTED, SYMBOLS, claim), symbol);
    assertTrue(low <= found && found <= high, () -> symbol + " = " + found);
  }

  @Test
  void aStrictInequalityOfMeansFailsWhereAllAreEqual() {
    Judgement judgement = Claims.assertVerdict(Verdict.REFUTED, SYMBOLS, "x/y + y/w + w/x > 3");
    assertEquals(value(judgement, "x"), value(judgement, "y"));
    assertEquals(value(judgement, "x"), value(judgement, "w"));
  }

  @Test
  void aCounterexampleIsRoundAndTheSameEachTime() {
    Judgement judgement = Claims.assertVerdict(Verdict.REFUTED, SYMBOLS, "x + y < x*y");
    assertEquals(List.of(1.0, 1.0), List.of(value(judgement, "x"), value(judgement, "y")));
    assertEquals(judgement.point(), Claims.judge(SYMBOLS, "x + y < x*y").point());
  }

  /** In doubles the sides are equal, or come out in the wrong order. */
  @ParameterizedTest
  @ValueSource(strings = {"x + 1/10^30 > x", "sqrt(x^2 + 1/10^30) > x", "exp(x/10^20) > 1"})
  void roundingRefutesNothing(String claim) {
    Claims.assertVerdict(Verdict.CONFIRMED, SYMBOLS, claim);
  }

  /**
   * The endemic equilibria are 1 - d and 1 + d with d^2 = 1/10^6 - (b - 7)^2, if that is positive.
   */
  @Test
  void aNarrowWindowOfSeveralEquilibriaIsFound() {
    String model =
        """
        parameter b, c
        I' = I*(1/10^6 - (b - 7)^2 - (I - 1)^2)
        J' = J*(c - 1 - J)
        """;
    Judgement judgement = Claims.assertVerdict(Verdict.REFUTED, model, "count(@equilibria) <= 4");
    assertEquals(7, value(judgement, "b"), 1e-3);
  }

  /** Rosenbrock's curved valley has its floor at (1, 1). */
  @Property(seed = "1", tries = 50)
  void theClimbFollowsACurvedRidge(@ForAll long seed) {
    ToDoubleFunction<double[]> height =
        p -> -100 * Math.pow(p[1] - p[0] * p[0], 2) - Math.pow(1 - p[0], 2);
    double[] start = {-1.2, 1};
    EvolutionStrategy climb =
        new EvolutionStrategy(start, height.applyAsDouble(start), new Random(seed));
    for (int step = 0; step < 3000 && !climb.hasSettled(); step++) {
      climb.advance(height);
    }
    assertEquals(0, climb.merit(), 1e-8);
  }

  /**
   * A proof excludes the cases, so a failing point that lies in none would let a false claim be
   * confirmed. The checker decides the claim at each point of a grid without splitting it.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x > y iff x^2 >= w",
        "not (x < y or y <= w) if x != 2",
        "(x > 1 if y > 2) iff (w = 1 or x = y)",
        "max(x, y) > min(w, 2) and abs(x - y) <= 1",
        "ifelse(x > y, w, 3) = 3"
      })
  void everyFailingPointLiesInACase(String claim) {
    Definition model = ModelReader.parse("test.epi", SYMBOLS + "\nclaim \"c\": " + claim);
    Problem problem = Problem.of(new Subject(Derivations.of(model), 1), model.claims().get(0));
    List<Case> cases =
        new Cases(
                problem,
                stability -> {
                  throw new AssertionError("no claim here is about stability");
                })
            .failing();
    int failing = 0;
    for (int k = 0; k < 27; k++) {
      Map<Sym, Real> point =
          Map.of(
              Exprs.symbol("x"), Real.of(new BigFraction(1 + k % 3)),
              Exprs.symbol("y"), Real.of(new BigFraction(1 + k / 3 % 3)),
              Exprs.symbol("w"), Real.of(new BigFraction(1 + k / 9)));
      if (!Checker.holdsAt(problem.proposition(), point)) {
        failing++;
        assertTrue(cases.stream().anyMatch(part -> contains(part, point)), point::toString);
      }
    }
    assertTrue(failing > 0);
  }

  private static boolean contains(Case part, Map<Sym, Real> point) {
    Evaluator at = Evaluator.at(point);
    return !part.hint()
        && part.facts().stream()
            .allMatch(fact -> Case.holds(fact.sign(), at.value(fact.expr()).sign().orElseThrow()));
  }
}
