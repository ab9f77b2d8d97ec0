package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  private static final String MODEL =
      """
      parameter A = 1, beta = 4, gamma = 1, mu = 1
      S' = A - beta*S*I - mu*S
      I' = beta*S*I - (gamma + mu)*I
      """;
  private static final String RIGHT = "claim \"right\": @R0 = beta*A/(mu*(gamma + mu))\n";
  private static final String WRONG = "claim \"wrong\": @R0 = beta*A/(mu*(gamma - mu))\n";

  @TempDir Path folder;

  private static Cli verify(String claims, String... flags) {
    return Cli.piping(
        MODEL + claims, Stream.concat(Stream.of("verify", "-"), Stream.of(flags)).toArray());
  }

  @Test
  void theCounterexampleCanBeCheckedFromTheJsonAlone() {
    Cli run = verify(RIGHT + WRONG, "--format", "json");
    JsonNode wrong = run.json().at("/files/0/claims/1");
    assertEquals(1, run.status());
    assertEquals("confirmed", run.json().at("/files/0/claims/0/verdict").asText());
    assertEquals(5, wrong.get("line").asInt());
    assertEquals(2, wrong.at("/derived/value").asDouble());
    StringJoiner point = new StringJoiner(", ");
    wrong
        .get("counterexample")
        .properties()
        .forEach(entry -> point.add(entry.getKey() + " = " + entry.getValue().asText()));
    String check = "claim \"there\": beta*A/(mu*(gamma - mu)) = %s and @R0 = %s with %s";
    JsonNode evidence = wrong.at("/evidence/0");
    assertEquals(
        0,
        verify(
                check.formatted(
                    evidence.get("printedValue").asText(),
                    evidence.get("derivedValue").asText(),
                    point))
            .status());
  }

  @Test
  void findingsComeFirstAndTheSummaryLast() {
    String text = verify(RIGHT + WRONG).out();
    assertTrue(text.indexOf("refuted  wrong") < text.indexOf("right"), text);
    assertTrue(text.endsWith("2 claims: 1 refuted, 1 confirmed.\n"), text);
    List<String> lines = text.lines().toList();
    int printed =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).contains("printed:"))
            .findFirst()
            .orElseThrow();
    assertEquals('^', lines.get(printed + 1).charAt(lines.get(printed).indexOf('-')), text);
  }

  @Test
  void numbersThatFailForOneCauseShareATable() {
    String text =
        verify("claim \"one\": @R0 ~ 4.000\nclaim \"two\": @R0 ~ 9.000 with beta = 6").out();
    assertTrue(text.contains("one cause, 2 claims"), text);
    assertTrue(Pattern.compile("refuted +two +\\S+ +9 +3 ").matcher(text).find(), text);
    assertFalse(text.contains("same slip"), text);
  }

  @Test
  void aTinyDifferenceIsShownWithEnoughDigits() {
    String text = verify("claim \"tiny\": @f[S] = A - beta*S*I - mu*S + 1e-20").out();
    assertTrue(Pattern.compile("\\d\\.(9{19}|0{19}1)").matcher(text).find(), text);
  }

  @Test
  void bothSidesOfAnInequalityKeepTheirPlaces() {
    String text = verify("claim \"bound\": given values, 5*mu < @R0").out();
    assertTrue(text.contains("the left side is 5 and the right 2"), text);
  }

  @Test
  void anUncertainReadingIsMarkedWhateverTheVerdict() {
    String text =
        verify(
                RIGHT.replace(":", " uncertain \"smudged\":")
                    + WRONG.replace(":", " uncertain \"torn\":"))
            .out();
    assertTrue(
        text.contains("Uncertain reading: smudged") && text.contains("Uncertain reading: torn"),
        text);
  }

  @Test
  void aBadFileOrClaimDoesNotCostTheOthers() throws IOException {
    Files.writeString(folder.resolve("a.epi"), "S' = (");
    Files.writeString(folder.resolve("b.epi"), MODEL + "claim \"shape\": @J = @J + 1\n" + WRONG);
    Cli run = Cli.run("verify", folder, "--format", "json");
    assertEquals(2, run.status());
    assertEquals(2, run.json().get("errors").size());
    assertEquals("refuted", run.json().at("/files/0/claims/1/verdict").asText());
  }

  @Test
  void aFolderCountsEachClaimOnceForEachModel() throws IOException {
    Files.writeString(folder.resolve("claims.epi"), RIGHT);
    Files.writeString(folder.resolve("model.epi"), MODEL + "include \"claims.epi\"");
    Files.writeString(folder.resolve("more.epi"), "include \"model.epi\"\n" + WRONG);
    assertTrue(Cli.run("verify", folder).out().endsWith("2 claims: 1 refuted, 1 confirmed.\n"));
    Files.writeString(folder.resolve("variant.epi"), "include \"model.epi\"\nI -> : mu*I");
    assertTrue(Cli.run("verify", folder).out().endsWith("3 claims: 2 refuted, 1 confirmed.\n"));
  }

  @Test
  void aTimeLimitGivesNoVerdictThatWasNotReached() {
    Cli none = verify(RIGHT, "--timeout", "1e-9");
    assertEquals(3, none.status());
    assertFalse(none.out().contains("confirmed"), none.out());
  }

  @Test
  void theModelItselfIsChecked() {
    for (String command : List.of("verify", "check", "r0")) {
      Cli run = Cli.piping(MODEL + "parameter spare = 1", command, "-", "--format", "json");
      assertTrue(run.json().get("warnings").toString().contains("spare"), run.toString());
      assertEquals("", Cli.piping(MODEL, command, "-").err());
    }
  }

  @Test
  void aLabelStaysTextInASpreadsheet() {
    String csv = verify("claim \"=SUM(A1,B1)\": mu > 0", "--format", "csv").out();
    assertTrue(csv.contains(",\"'=SUM(A1,B1)\",confirmed,"), csv);
  }
}
