package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.episym.cli.Cli;
import org.junit.jupiter.api.Test;

class DerivationCommandsTest {
  private static final String VACCINE =
      """
      parameter beta = 0.5, g = 0.09, mu = 0.01, p = 0.5 in [0, 1]
      S' = mu*(1 - p) - beta*S*I - mu*S
      I' = beta*S*I - (g + mu)*I
      """;

  private static JsonNode json(String model, String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("-", "--format", "json"));
    return Cli.piping(model, all.toArray()).json();
  }

  @Test
  void r0GivesEveryStepAndTheCriticalCoverage() {
    JsonNode result = json(VACCINE, "r0", "--critical", "p", "--type", "I");
    assertEquals("I", result.at("/infected/0").asText());
    assertEquals(0.5, result.at("/diseaseFree/S/value").asDouble(), 1e-15);
    assertEquals(0.25, result.at("/F/0/0/value").asDouble(), 1e-15);
    assertEquals(0.1, result.at("/V/0/0/value").asDouble(), 1e-15);
    assertEquals(2.5, result.at("/R0/value").asDouble(), 1e-15);
    assertEquals(0.8, result.at("/critical/p/value").asDouble(), 1e-15);
    assertEquals(2.5, result.at("/typeNumbers/0/number/value").asDouble(), 1e-15);
  }

  @Test
  void anUnknownNameInAFlagIsAUsageException() {
    var result = Cli.piping(VACCINE, "r0", "-", "--critical", "bta");
    assertEquals(2, result.status());
    assertTrue(result.err().contains("did you mean `beta`"), result.err());
  }

  @Test
  void aSpectralRadiusWithoutAClosedFormHasANumberAndNoText() {
    String groups =
        """
        index i, j in 1..3
        parameter g = 1, C[i, j] = [[2, 1, 0], [1, 2, 1], [0, 1, 2]]
        I[i]' = (1 - I[i])*sum(j, C[i, j]*I[j]) - g*I[i]
        """;
    JsonNode r0 = json(groups, "r0").get("R0");
    assertTrue(r0.get("text").isNull());
    assertEquals(2 + Math.sqrt(2), r0.get("value").asDouble(), 1e-12);
  }

  @Test
  void aPointWithoutAClosedFormIsComputedAndSaysSo() {
    JsonNode result = json("parameter b = 2\nS' = 1 - S*exp(S) - b*S*I\nI' = b*S*I - I", "r0");
    double omegaConstant = 0.5671432904097838;
    assertEquals(2 * omegaConstant, result.at("/R0/value").asDouble(), 1e-12);
    assertTrue(result.at("/warnings/0").asText().contains("no closed form"));
  }

  @Test
  void bifurcationChoosesATransmissionParameter() {
    JsonNode result = json(VACCINE, "bifurcation");
    assertEquals("beta", result.get("parameter").asText());
    assertEquals(0.2, result.at("/critical/value").asDouble(), 1e-15);
    assertEquals(-4, result.at("/a/value").asDouble(), 1e-14);
    assertEquals(0.5, result.at("/b/value").asDouble(), 1e-15);
  }

  @Test
  void controlGivesTheLawAndTheSwitchingFunction() {
    String model =
        """
        control u in [0, 1], v in [0, 1]
        I' = b*(1 - I)*I - (u + v)*I
        costates z
        minimize I + c*u^2/2 + k*v over [0, 1]
        """;
    JsonNode controls = json(model, "control", "--symbolic").get("controls");
    assertEquals("min(1, max(0, I*z/c))", controls.at("/u/law/text").asText());
    assertEquals("k - I*z", controls.at("/v/switching/text").asText());
  }
}
