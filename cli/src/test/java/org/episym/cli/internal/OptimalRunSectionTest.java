package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import org.episym.cli.Cli;
import org.junit.jupiter.api.Test;

class OptimalRunSectionTest {
  /** Each of u and v is (1 - t)/2, costs as priced and averts 1/6; w can only harm. */
  private static final String MODEL =
      """
      control u in [0, 1], v in [0, 1], w in [0, 1]
      x' = -u - v + w
      initial x = 2
      minimize x + u^2 + v^2 + w^2 over [0, 1]
      cost 4*u + 12*v
      burden x
      strategy cheap: u
      strategy dear: v
      strategy both: u, v
      strategy idle: u, w
      """;

  @Test
  void strategiesAreRanked() {
    Map<String, JsonNode> rows = new HashMap<>();
    Cli.piping(MODEL, "control", "-", "--format", "json")
        .json()
        .get("strategies")
        .forEach(row -> rows.put(row.get("name").asText(), row));
    assertEquals(6, rows.get("cheap").get("icer").get("value").asDouble(), 1e-4);
    assertEquals(18, rows.get("both").get("icer").get("value").asDouble(), 1e-4);
    assertEquals("dominated", rows.get("dear").get("standing").asText());
    assertEquals("tied", rows.get("idle").get("standing").asText());
  }

  @Test
  void theCsvHoldsTheChosenPartOfTheChosenStrategy() {
    String[] rows =
        Cli.piping(
                MODEL,
                "control",
                "-",
                "--strategy",
                "dear",
                "--show",
                "controls",
                "--points",
                3,
                "--format",
                "csv")
            .out()
            .split("\n", -1);
    assertEquals("t,v", rows[0]);
    assertEquals(0.25, Double.parseDouble(rows[2].split(",", -1)[1]), 1e-6);
  }

  @Test
  void aFileWithoutValuesStillGetsItsFormulas() {
    Cli cli = Cli.piping(MODEL.replace("initial x = 2", ""), "control", "-");
    assertEquals(0, cli.status());
    assertTrue(
        cli.out().contains("lambda_x") && cli.out().contains("no value is given for x(0)"),
        cli.out());
  }

  @Test
  void aRunThatDidNotConvergeIsNotShown() {
    Cli cli =
        Cli.piping(
            "control u\nx' = u\ninitial x = 1\nmaximize x - u over [0, 10]",
            "control",
            "-",
            "--format",
            "json");
    assertEquals(3, cli.status());
    assertFalse(cli.json().get("run").get("converged").asBoolean());
    assertFalse(cli.json().get("run").has("objective"));
  }
}
