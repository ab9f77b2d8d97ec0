package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.episym.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SensitivityCommandTest {
  private static final String SIS =
      """
      parameter beta = 0.5, gamma = 0.2, mu = 0.05, p = 0.25 in [0, 1]
      -> S : mu
      S -> I : (1 - p)*beta*S*I
      I -> S : gamma*I
      S -> : mu*S
      I -> : mu*I
      initial S = 0.9, I = 0.1
      """;

  private static Cli run(String model, Object... flags) {
    return Cli.piping(
        model, Stream.concat(Stream.of("sensitivity", "-"), Stream.of(flags)).toArray());
  }

  private static JsonNode json(String model, Object... flags) {
    return run(model, Stream.concat(Stream.of("--format", "json"), Stream.of(flags)).toArray())
        .json();
  }

  private static double elasticity(JsonNode json, String parameter) {
    return json.at("/elasticities/" + parameter + "/value").asDouble(Double.NaN);
  }

  @Test
  void elasticitiesOfR0AndTheUsualRanges() {
    JsonNode json = json(SIS);
    assertEquals("-gamma/(gamma + mu)", json.at("/elasticities/gamma/text").asText());
    assertEquals(-0.8, elasticity(json, "gamma"), 1e-12);
    assertEquals(-1 / 3.0, elasticity(json, "p"), 1e-12);
    assertEquals(0.6, json.at("/ranges/beta/high").asDouble(), 1e-12);
    assertEquals(1, json.at("/ranges/p/high").asDouble());
    assertTrue(json.at("/prcc/coefficients/p/value").asDouble() < -0.9);
  }

  @Test
  void aMaximumFollowsItsLargerTermAndWarnsOfATie() {
    assertEquals(1, elasticity(json(SIS, "--of", "max(gamma^2, beta)", "--elasticities"), "beta"));
    assertTrue(run(SIS, "--of", "max(beta, 2*p)", "--elasticities").err().contains("corner"));
  }

  @Test
  void formulasNeedNoValues() {
    Cli cli = run("S' = A - beta*S*I - mu*S\nI' = beta*S*I - (gamma + mu)*I");
    assertEquals(0, cli.status(), cli.err());
    assertTrue(cli.out().contains("-gamma/(gamma + mu)"), cli.out());
  }

  @Test
  void sobolIndicesOfASumAreItsSharesOfVariance() {
    JsonNode indices =
        json(SIS, "--of", "beta + gamma", "--sobol", "--range", "beta=0:1", "--range", "gamma=0:2")
            .at("/sobol/indices");
    assertEquals(0.2, indices.at("/beta/first/value").asDouble(), 0.005);
    assertEquals(0.8, indices.at("/gamma/total/value").asDouble(), 0.005);
  }

  /** Here I* = 1 - 1/R0, so its elasticity by beta is 1/(R0 - 1) = 2. */
  @Test
  void anEquilibrium() {
    assertEquals(2, elasticity(json(SIS, "--of", "@endemic[I]"), "beta"), 1e-5);
  }

  /** Here x = a exp(-k t). */
  @Test
  void aNumberOfARun() {
    JsonNode json =
        json("parameter k = 0.3, a = 2\nx' = -k*x\ninitial x = a", "--of", "@value(x, 5)");
    assertEquals(-1.5, elasticity(json, "k"), 1e-5);
    assertEquals(1, elasticity(json, "a"), 1e-5);
  }

  @Test
  void aParameterWhoseValueUsesAnotherIsHeld() {
    String model = "parameter k = 0.3, b = 2*k\nx' = -(k + b)*x\ninitial x = 1";
    assertEquals(-0.3, elasticity(json(model, "--of", "@value(x, 1)"), "k"), 1e-5);
    assertEquals(1 / 3.0, elasticity(json(model, "--of", "k + b"), "k"), 1e-12);
  }

  @Test
  void contoursHoldR0AndMarkOne(@TempDir Path folder) throws IOException {
    Path plot = folder.resolve("map.svg");
    JsonNode map = json(SIS, "--contour", "beta,p", "--plot", plot).get("contour");
    double expected = map.at("/x/70").asDouble() * (1 - map.at("/y/30").asDouble()) / 0.25;
    assertEquals(expected, map.at("/values/70/30").asDouble(), 1e-12);
    assertTrue(Files.readString(plot).contains(" = 1<"));
  }

  @Test
  void theSeedDecidesTheSample() {
    String first = run(SIS, "--prcc", "--format", "csv").out();
    assertEquals(first, run(SIS, "--prcc", "--format", "csv").out());
    assertFalse(first.equals(run(SIS, "--prcc", "--format", "csv", "--seed", "2").out()));
  }

  @Test
  void mistakesInFlagsAreExplained() {
    assertTrue(run(SIS, "--contour", "beta,gama").err().contains("did you mean `gamma`"));
    assertEquals(2, run(SIS, "--contour", "beta").status());
    assertEquals(2, run(SIS, "--range", "beta=2:1").status());
    assertEquals(2, run(SIS, "--of", "@J").status());
    assertEquals(2, run(SIS, "--spread", "much").status());
  }
}
