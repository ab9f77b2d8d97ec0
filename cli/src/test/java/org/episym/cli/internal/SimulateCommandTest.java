package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.episym.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private static final String DECAY =
      "parameter k = 1\nx' = -k*x\ninitial x = 2\nscenario fast: k = 3\n";

  private static Cli simulate(String model, String flags) {
    return Cli.piping(model, (Object[]) ("simulate - " + flags).split(" "));
  }

  @Test
  void eachScenarioAndValueGetsARun() {
    JsonNode runs =
        simulate(
                DECAY,
                "--at 0:1:3 --scenarios all --vary x(0)=1,5 --show max(x,0),k*x --format json")
            .json()
            .get("runs");
    assertEquals(4, runs.size());
    assertEquals("fast, x(0) = 5", runs.get(3).get("label").asText());
    assertEquals(15 * Math.exp(-1.5), runs.get(3).get("values").get("k*x").get(1).asDouble(), 1e-8);
  }

  @Test
  void anEventIsSeenAtATimeThatTheSpacingOnlyNearlyHits() {
    String[] rows =
        simulate("x' = 0\ninitial x = 1\nevent at 0.9: x = 5", "--until 1 --every 0.3 --format csv")
            .out()
            .split("\n");
    assertEquals(
        List.of("t,x", "0.0,1.0", "0.3,1.0", "0.6,1.0", "0.9,5.0", "1.0,5.0"), List.of(rows));
  }

  @Test
  void theEffectiveReproductionNumberIsOneAtThePeak() {
    JsonNode run =
        Cli.run(
                "simulate",
                "examples/sir.epi",
                "--at",
                "26.6326",
                "--show",
                "@R0*S/N",
                "--format",
                "json")
            .json()
            .get("runs")
            .get(0);
    assertEquals(1, run.get("values").get("@R0*S/N").get(0).asDouble(), 1e-4);
  }

  @Test
  void aBlowUpKeepsWhatWasReached() {
    Cli cli = simulate("x' = x^2\ninitial x = 0.4", "--until 10 --every 1 --format json");
    JsonNode run = cli.json().get("runs").get(0);
    assertEquals(3, cli.status());
    assertFalse(run.get("complete").asBoolean());
    assertEquals(3, run.get("t").size());
    assertEquals(2.5, run.get("incidents").get(0).get("t").asDouble(), 1e-8);
  }

  @Test
  void aNegativeStateAndChaosAreWarnedOf() {
    String lorenz =
        "x' = 10*(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8/3*z\ninitial x = 1, y = 1, z = 1";
    Cli cli = simulate(lorenz, "--until 60");
    assertEquals(0, cli.status());
    assertTrue(cli.err().contains("y turns negative at t = 0.403975"), cli.err());
    assertTrue(cli.err().contains("fewer than six digits"), cli.err());
    assertEquals("", simulate(DECAY, "--until 1000").err());
  }

  @Test
  void aPhasePlaneNamesItsAxesAndRuns(@TempDir Path folder) throws IOException {
    Path plot = folder.resolve("phase.svg");
    assertEquals(
        0,
        Cli.piping(
                DECAY,
                "simulate",
                "-",
                "--until",
                1,
                "--phase",
                "x,x^2",
                "--scenarios",
                "fast",
                "--plot",
                plot)
            .status());
    assertTrue(Files.readString(plot).contains(">fast<"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--log | --until",
        "--until -1 | later than the start",
        "--until inf | finite number",
        "--until 1 --every 1e-12 | at most",
        "--until 1 --at 2 | outside the run",
        "--until 1 --vary k | its values",
        "--until 1 --vary k=1:2 | LOW:HIGH:COUNT",
        "--until 1 --phase x | two different",
        "--until 1 --scenarios fist | fast",
        "--until 1 --show xx | xx"
      })
  void badFlagsAreExplained(String flags, String explanation) {
    Cli cli = simulate(DECAY, flags);
    assertEquals(2, cli.status());
    assertTrue(cli.err().contains(explanation), cli.err());
  }
}
