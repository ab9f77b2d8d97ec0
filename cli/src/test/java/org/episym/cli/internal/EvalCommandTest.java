package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import org.episym.cli.Cli;
import org.junit.jupiter.api.Test;

class EvalCommandTest {
  private static final String SIR =
      """
      parameter A = 1, beta = 4, gamma = 1, mu = 1, free
      let k = gamma + mu
      S' = A - beta*S*I - mu*S
      I' = beta*S*I - k*I
      """;

  private static JsonNode result(String model, String expression) {
    return Cli.piping(model, "eval", "-", expression, "--format", "json").json().get("result");
  }

  @Test
  void aFormulaReadsBackWithItsAbbreviations() {
    JsonNode r0 = result(SIR, "@R0");
    assertEquals(2, r0.get("value").asDouble());
    assertEquals("gamma + mu", r0.at("/where/0/text").asText());
    String claim = "claim \"back\": " + r0.get("text").asText() + " = beta*A/(mu*(gamma + mu))";
    assertEquals(0, Cli.piping(SIR + claim, "verify", "-").status());
  }

  @Test
  void anAbbreviationGivesItsFormulaAndAMinusIsNoFlag() {
    assertEquals("k = gamma + mu = 2", Cli.piping(SIR, "eval", "-", "k").out().strip());
    assertEquals(-4, result(SIR, "-beta").get("value").asDouble());
  }

  @Test
  void aMissingValueLeavesTheFormula() {
    JsonNode result = result(SIR, "2*free");
    assertEquals("2*free", result.get("text").asText());
    assertTrue(result.get("value").isNull());
  }

  @Test
  void matricesAreRowsAndPointsAreByName() {
    assertEquals(-4, result(SIR, "@J at @dfe").at("/0/1/value").asDouble());
    assertEquals(0.25, result(SIR, "@endemic").at("/I/value").asDouble());
  }

  @Test
  void eachEigenvalueStandsBesideItsOwnFormula() {
    for (JsonNode eigenvalue : result(SIR, "@eigenvalues at @dfe")) {
      assertEquals(
          result(SIR, eigenvalue.get("text").asText()).get("value").asDouble(),
          eigenvalue.get("value").asDouble(),
          1e-12);
    }
  }

  @Test
  void aComplexEigenvalueHasAnImaginaryPart() {
    JsonNode first = result(SIR, "@eigenvalues at @endemic").get(0);
    assertEquals(-1, first.get("value").asDouble(), 1e-12);
    assertEquals(1, Math.abs(first.get("imaginary").asDouble()), 1e-12);
  }

  @Test
  void aNumberOfARunHasNoText() {
    JsonNode result = result("x' = -x\ninitial x = 1", "@value(x, 1)");
    assertTrue(result.get("text").isNull());
    assertEquals(Math.exp(-1), result.get("value").asDouble(), 1e-6);
  }
}
