package org.episym.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What all commands share. */
class CommandLineTest {
  static final String SIS =
      """
      parameter Lambda = 10, beta = 0.3, gamma = 0.1, mu = 0.05
      S' = Lambda - beta*S*I/(S + I) + gamma*I - mu*S
      I' = beta*S*I/(S + I) - (gamma + mu)*I
      initial S = 190, I = 10
      scenario fast: beta = 0.6, gamma = 0.25
      """;

  @TempDir Path folder;

  private static double r0(String... flags) {
    Object[] arguments =
        Stream.concat(Stream.of("eval", "-", "@R0", "--format", "json"), Stream.of(flags))
            .toArray();
    return Cli.piping(SIS, arguments).json().at("/result/value").asDouble();
  }

  @Test
  void aSettingOverridesAScenarioWhichOverridesTheFile() {
    assertEquals(0.3 / 0.15, r0(), 1e-12);
    assertEquals(0.9 / 0.3, r0("--set", "β=0.9", "--scenario", "fast"), 1e-12);
    assertEquals(0.6 / 0.15, r0("--set", "beta=2*beta"), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "evl - | did you mean `eval`",
        "eval - | missing required parameter",
        "r0 - --fromat json | did you mean `--format`",
        "eval - @R0 --format xml | --format",
        "eval - @R0 --set gama=1 | did you mean `gamma`",
        "eval - @R0 --set beta=gamma --set gamma=beta | defined by each other",
        "eval - @R0 --scenario fats | Did you mean `fast`",
        "eval - @R0 --infected Q | no such state",
        "eval - @R0 --timeout 0 | positive number",
        "eval missing.epi @R0 | no such file",
        "eval missing.xml @R0 | no such file",
        "simulate - --until 1 --plot a.gif | .svg or .png",
        "simulate - --until 1 --plot no/such/a.svg | folder does not exist",
        "report - -o a.pdf | .html, .tex or .md"
      })
  void aMistakeIsNamedWithoutATrace(String command, String expected) {
    Cli run = Cli.piping(SIS, (Object[]) command.split(" "));
    assertEquals(2, run.status(), run.toString());
    assertEquals("", run.out());
    assertTrue(run.err().contains(expected), run.err());
    assertFalse(run.err().contains("\tat "), run.err());
  }

  @Test
  void whatCannotBeDerivedIsStatusThreeWithValidJson() {
    Cli run = Cli.piping("x' = -x", "eval", "-", "@R0", "--format", "json");
    assertEquals(3, run.status());
    assertTrue(run.err().contains(run.json().at("/errors/0").asText("absent")), run.toString());
  }

  @Test
  void thePlainCallMeansWhatTheParsedOneDoes() throws IOException {
    Path model = Files.writeString(folder.resolve("model.epi"), SIS);
    for (String word : List.of("r0", "equilibria", "bifurcation", "control", "simulate")) {
      assertEquals(
          Cli.run(word, "--format", "json", model), Cli.run(word, model, "--format", "json"));
    }
    assertEquals(Cli.run("eval", "--", model, "@R0"), Cli.run("eval", model, "@R0"));
  }

  @Test
  void standardInputMayBeLatex() {
    String system =
        "\\begin{aligned}\\dot S &= A - \\beta S I - d S \\\\ \\dot I &= \\beta S I - k I\\end{aligned}";
    Cli run = Cli.piping(system, "eval", "-", "@R0 with A = 6, beta = 1, d = 1, k = 2");
    assertEquals("@R0 = 3", run.out().strip());
  }

  @Test
  void anInputIsNeverOverwrittenNotEvenThroughALink() throws IOException {
    Path included = Files.writeString(folder.resolve("base.md"), SIS);
    Path model = Files.writeString(folder.resolve("model.epi"), "include \"base.md\"");
    Path symbolic = Files.createSymbolicLink(folder.resolve("soft.md"), included);
    Path hard = Files.createLink(folder.resolve("hard.md"), included);
    for (Path output : List.of(included, symbolic, hard)) {
      assertTrue(Cli.run("report", model, "-o", output).err().contains("it is an input"));
    }
    assertEquals(SIS, Files.readString(included));
  }

  @Test
  void aFailedCommandLeavesTheOldOutputAlone() throws IOException {
    Path output = Files.writeString(folder.resolve("old.html"), "old");
    assertEquals(2, Cli.piping("S' = (", "report", "-", "-o", output).status());
    assertEquals("old", Files.readString(output));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(output), files.toList());
    }
  }

  @Test
  void everyCommandIsInTheOverviewAndHasHelp() {
    String overview = Cli.run("--help").out();
    for (String word :
        "r0 eval verify check equilibria bifurcation control sensitivity simulate compare report convert"
            .split(" ", -1)) {
      assertTrue(overview.contains("\n  " + word + " "), word);
      assertTrue(Cli.run(word, "--help").out().startsWith("Usage: episym " + word), word);
    }
    assertTrue(Cli.run("completion").out().contains("--second-opinion"));
  }
}
