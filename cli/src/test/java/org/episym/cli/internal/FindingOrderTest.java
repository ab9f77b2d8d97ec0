package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.episym.cli.Cli;
import org.episym.core.Model;
import org.episym.verify.CrossCheck;
import org.episym.verify.Verification;
import org.junit.jupiter.api.Test;

class FindingOrderTest {
  private static final String FILE =
      """
      S' = A - beta*S*I - mu*S
      I' = beta*S*I - (gamma + mu)*I
      claim "minor": @dot(S + I) = A - mu*S - mu*I + gamma*I
      claim "major": @R0 = beta*A/(mu*gamma)
      claim "theorem": @dfe is stable if @R0 < 1
      """;

  @Test
  void whatLaterClaimsRestOnComesFirstButNotInJson() {
    String text = Cli.piping(FILE, "verify", "-").out();
    assertTrue(text.startsWith("The 2 findings, worst first:\n  - major"), text);
    assertTrue(text.replaceAll("\\s+", " ").contains("1 later claim rests on it."), text);
    assertTrue(text.indexOf("refuted  major") < text.indexOf("refuted  minor"), text);
    JsonNode json = Cli.piping(FILE, "verify", "-", "--format", "json").json();
    assertEquals(List.of("minor", "major", "theorem"), json.findValuesAsText("label"));
  }

  @Test
  void theSecondRouteIsTold() {
    JsonNode claims =
        Cli.piping(FILE, "verify", "-", "--format", "json").json().at("/files/0/claims");
    assertEquals("not_run", claims.at("/0/secondRoute/status").asText());
    assertEquals("agreed", claims.at("/1/secondRoute/status").asText());
    assertEquals(
        new CrossCheck(CrossCheck.Status.AGREED, List.of("@R0"), ""),
        Verification.of(Model.parse(FILE)).finding("major").secondRoute());
  }

  @Test
  void everyModelOfAFileIsJudgedAtItsOwnLines() {
    String both = FILE + "---\n" + FILE;
    JsonNode json = Cli.piping(both, "verify", "-", "--format", "json").json();
    assertEquals(List.of("3", "4", "5", "9", "10", "11"), json.findValuesAsText("line"));
    JsonNode second = Cli.piping(both, "verify", "-", "--system", 2, "--format", "json").json();
    assertEquals(List.of("9", "10", "11"), second.findValuesAsText("line"));
  }
}
