package org.episym.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.episym.core.Formula;
import org.episym.core.InputException;
import org.episym.core.Model;
import org.junit.jupiter.api.Test;

class AnalysesTest {
  private static final String SIR =
      """
      parameter A = 2, beta = 3, gamma = 2, mu = 1
      S' = A - beta*S*I - mu*S
      I' = beta*S*I - (gamma + mu)*I
      """;

  @Test
  void elasticitiesOfAFormulaAndOfAnEquilibrium() {
    Map<String, Double> r0 = Sensitivity.of(Model.parse(SIR), "@R0").elasticities();
    assertEquals(1, r0.get("beta"), 1e-12);
    assertEquals(-4.0 / 3, r0.get("mu"), 1e-12);
    // The endemic S is (gamma + mu)/beta.
    assertEquals(
        2.0 / 3, Sensitivity.of(Model.parse(SIR), "@endemic[S]").elasticities().get("gamma"), 1e-5);
    assertThrows(InputException.class, () -> Sensitivity.of(Model.parse(SIR), "@J"));
  }

  /** The variance of a sum of uniform terms is shared as the squares of their widths. */
  @Test
  void sampledIndicesOfASum() {
    Sensitivity sum =
        Sensitivity.of(Model.parse(SIR), "beta - gamma")
            .withRange("beta", 0, 2)
            .withRange("gamma", 0, 1);
    assertEquals(0.8, sum.sobol(4096, 1).get("beta").first().value(), 0.02);
    assertEquals(0.2, sum.sobol(4096, 1).get("gamma").total().value(), 0.02);
    assertTrue(sum.prcc(500, 1).get("gamma").high() < -0.9);
    assertThrows(IllegalArgumentException.class, () -> sum.prcc(3, 1));
    assertThrows(InputException.class, () -> sum.withRange("delta", 0, 1));
  }

  /** R0 = 2 beta/3, and the endemic I is 2/3 - 1/beta. */
  @Test
  void theEndemicBranchLeavesWhereR0IsOne() {
    Continuation diagram = Continuation.of(Model.parse(SIR), "beta");
    assertEquals(
        List.of(Continuation.Kind.BRANCH_POINT),
        diagram.bifurcations().stream().map(Continuation.Point::kind).toList());
    assertEquals(1.5, diagram.bifurcations().get(0).parameter(), 1e-8);
    List<Continuation.Point> endemic =
        Continuation.of(Model.parse(SIR), "beta", 2, 5).branches().stream()
            .flatMap(List::stream)
            .filter(Continuation.Point::stable)
            .toList();
    assertFalse(endemic.isEmpty());
    endemic.forEach(
        point -> assertEquals(2.0 / 3 - 1 / point.parameter(), point.states().get("I"), 1e-8));
    assertTrue(diagram.complete());
    assertThrows(InputException.class, () -> Continuation.of(Model.parse(SIR), "S"));
  }

  @Test
  void theModelIsChecked() {
    assertEquals(List.of(), Verification.check(Model.parse(SIR)));
    assertTrue(
        Verification.check(Model.parse(SIR + "parameter idle = 1"))
            .get(0)
            .message()
            .contains("idle"));
  }

  @Test
  void anExactCounterexampleSeparatesTheSides() {
    Model model =
        Model.parse(
            SIR
                + """
        claim "wrong": @R0 = beta*A/(mu*gamma)
        claim "right": @R0 = beta*A/(mu*(gamma + mu))
        """);
    Verification verdicts = Verification.withSecondOpinion(model, 1);
    Formula gap =
        model
            .formula("beta*A/(mu*gamma) - beta*A/(mu*(gamma + mu))")
            .substitute(verdicts.finding("wrong").exactCounterexample());
    assertEquals(List.of(), gap.symbols());
    assertTrue(gap.value().orElseThrow() > 0);
    assertEquals(Verdict.CONFIRMED, verdicts.finding("right").verdict());
    assertEquals(Map.of(), verdicts.finding("right").exactCounterexample());
  }

  /** R0 is the larger of a/g and b/g, so only the fitter strain's rate counts. */
  @Test
  void elasticitiesFollowTheFitterStrain() {
    Model strains =
        Model.parse(
            """
            parameter a = 2, b = 3, g = 1
            S' = 1 - a*S*I - b*S*J - S
            I' = a*S*I - g*I
            J' = b*S*J - g*J
            """);
    assertEquals(
        Map.of("a", 0.0, "b", 1.0, "g", -1.0), Sensitivity.of(strains, "@R0").elasticities());
  }

  /** The value is x(0) exp(-2 k), whose elasticity by k is -2 k, and which falls as k rises. */
  @Test
  void aNumberOfARunIsVariedByRunningAgain() {
    Sensitivity decay =
        Sensitivity.of(Model.parse("parameter k = 0.75\nx' = -k*x\ninitial x = 4"), "@value(x, 2)");
    assertEquals(-1.5, decay.elasticities().get("k"), 1e-5);
    assertEquals(-1, decay.prcc(20, 1).get("k").value(), 1e-9);
  }
}
