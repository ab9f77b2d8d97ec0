package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import org.episym.cli.Cli;
import org.junit.jupiter.api.Test;

class CompareCommandTest {
  private static final String SEIR = "examples/seir.epi";
  private static final String VACCINATION = "examples/seir-vaccination.epi";
  private static final double MU = 1.0 / (70 * 365);

  private static JsonNode against(String lines) {
    String variant =
        """
        parameter Lambda = 10, beta = 0.3, sigma = 1/5.2, gamma = 0.1, mu = 1/(70*365)
        S' = Lambda - beta*S*I/N - mu*S
        E' = beta*S*I/N - (sigma + mu)*E
        I' = sigma*E - (gamma + mu)*I
        R' = gamma*I - mu*R
        let N = S + E + I + R
        """;
    return Cli.piping(variant + lines, "compare", SEIR, "-", "--format", "json").json();
  }

  @Test
  void vaccinationScalesR0ByTheShareLeftSusceptible() {
    JsonNode json =
        Cli.run("compare", SEIR, VACCINATION, "--set", "phi=0.01", "--format", "json").json();
    double waning = 1.0 / 730;
    assertEquals((MU + waning) / (MU + waning + 0.01), json.at("/ratio/value").asDouble(), 1e-12);
    assertEquals("lowers", json.at("/effect/kind").asText());
    assertEquals("V", json.at("/changes/newStates/0").asText());
    assertEquals("N", json.at("/changes/abbreviations/0/name").asText());
    assertEquals(2, json.at("/changes/equations").size());
    assertTrue(json.at("/reduction/atZero").asBoolean());
    assertEquals("0", json.at("/reduction/settings/phi/text").asText());
  }

  @Test
  void theOtherWayRoundItRaisesR0AndDoesNotReduce() {
    JsonNode json = Cli.run("compare", VACCINATION, SEIR, "--format", "json").json();
    assertEquals("raises", json.at("/effect/kind").asText());
    assertFalse(json.at("/reduction/atZero").asBoolean());
  }

  @Test
  void aRetypedModelHasNoChanges() {
    JsonNode json = against("");
    assertEquals(0, json.at("/changes/equations").size());
    assertEquals("does not change", json.at("/effect/kind").asText());
  }

  @Test
  void reinfectionLeavesR0AndCanTurnTheBifurcation() {
    JsonNode json = against("parameter p = 0.4\nE -> I : p*beta*E*I/N\n");
    assertEquals("does not change", json.at("/effect/kind").asText());
    assertEquals("forward", json.at("/bifurcation/base/direction").asText());
    // The endemic quadratic in I has a negative linear coefficient at R0 = 1 above this value.
    double sigma = 1 / 5.2;
    assertEquals("p", json.at("/bifurcation/variant/larger/text").asText());
    assertEquals(
        1,
        json.at("/bifurcation/variant/smaller/value").asDouble() * MU * MU / (sigma * (sigma + MU)),
        1e-12);
  }

  @Test
  void aFactorThatIsNeutralAtOneDecidesTheEffect() {
    JsonNode json = against("parameter c = 2\nreplace I' = sigma*E - (c*gamma + mu)*I\n");
    assertEquals("1", json.at("/effect/larger/text").asText());
    assertEquals("c", json.at("/effect/smaller/text").asText());
    assertFalse(json.at("/reduction/atZero").asBoolean());
    assertEquals("1", json.at("/reduction/settings/c/text").asText());
    assertEquals(
        "lowers",
        against("parameter c = 2\nassume c > 1\nreplace I' = sigma*E - (c*gamma + mu)*I\n")
            .at("/effect/kind")
            .asText());
  }

  @Test
  void aFurtherStageVanishesOnlyInTheLimit() {
    JsonNode json =
        against("parameter r = 1\nreplace I' = r*P - (gamma + mu)*I\nP' = sigma*E - (r + mu)*P\n");
    assertTrue(json.at("/reduction/settings").isNull());
    assertEquals("r", json.at("/reduction/limit").asText());
  }

  @Test
  void aClosedEpidemicHasNoDirectionAndStillCompares() {
    var result = Cli.run("compare", "examples/sir.epi", SEIR, "--format", "json");
    assertEquals(0, result.status());
    assertTrue(result.json().at("/bifurcation/base/direction").isNull());
    assertEquals("lowers", result.json().at("/effect/kind").asText());
  }

  @Test
  void aSettingThatFitsNeitherModelIsAnError() {
    assertEquals(2, Cli.run("compare", SEIR, VACCINATION, "--set", "psi=1").status());
  }
}
