package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.episym.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper has a wrong rate of N, then a wrong R0 that is used later, and a broken display. */
class AuditCommandTest {
  private static final String PAPER = "cli/src/test/resources/manuscripts/sirs";
  private static final String RESULT =
      "The basic reproduction number is $$R_0 = \\frac{\\beta A}{\\mu (\\gamma + \\mu)}.$$\n";

  @TempDir Path folder;

  private static void assertInOrder(String text, String... pieces) {
    int at = 0;
    for (String piece : pieces) {
      at = text.indexOf(piece, at);
      assertTrue(at >= 0, piece + " is missing or out of order in\n" + text);
    }
  }

  private String written(String name) throws IOException {
    Cli run = Cli.run("audit", PAPER, "-o", folder.resolve(name));
    assertEquals(1, run.status(), run.err());
    assertTrue(run.out().startsWith("Wrote "), run.out());
    return Files.readString(folder.resolve(name));
  }

  @Test
  void jsonHasThePapersOwnPlaces() {
    Cli run = Cli.run("audit", PAPER + "/main.tex", "--format", "json");
    JsonNode json = run.json();
    assertEquals(1, run.status());
    assertEquals("[\"S\",\"I\",\"R\"]", json.at("/systems/0/states").toString());
    assertEquals(10, json.at("/systems/0/line").asInt());
    JsonNode first = json.at("/claims/0");
    assertTrue(first.get("file").asText().endsWith("parts/analysis.tex"));
    assertEquals(4, first.get("line").asInt());
    assertEquals(1, first.get("system").asInt());
    assertEquals("", first.get("reading").asText());
    assertEquals("\\Lambda - \\death N - \\delta I", first.at("/repair/latex").asText());
    assertEquals(2, json.at("/summary/refuted").asInt());
    assertTrue(json.at("/findings/0/claims/0").asText().startsWith("eq. 3"));
    assertTrue(json.at("/skipped/0/reason").asText().contains("never closed"));
  }

  @Test
  void textShowsTheSystemsThenTheWorstFindingThenWhatWasLeftOut() {
    assertInOrder(
        Cli.run("audit", PAPER).out(),
        "System 1 (eq. 1, main.tex:10)",
        "main.tex:15",
        "main.tex:20, in a table",
        "refuted 1  eq. 3",
        "Counterexample",
        "repaired: \\frac{\\beta \\Lambda}{\\death (\\gamma + \\delta + \\death)}",
        "refuted 2  eq. 2",
        "Left out",
        "parts/analysis.tex:18",
        "; 1 left out.");
  }

  @Test
  void thePageMarksEveryResultAndRunsNothing() throws IOException {
    String page = written("audit.html");
    JsonNode json = Cli.run("audit", PAPER, "--format", "json").json();
    String paper = StringUtils.substringAfter(page, "<div class=\"paper\">");
    assertEquals(2, StringUtils.countMatches(paper, "✗ refuted</span>"));
    assertEquals(
        json.at("/summary/confirmed").asInt(),
        StringUtils.countMatches(paper, "✓ confirmed</span>"));
    assertEquals(json.get("skipped").size(), StringUtils.countMatches(paper, "○ left out</span>"));
    assertInOrder(
        paper, "&lt;script&gt;", "<mfrac>", "<mi>β</mi>", "<b>✗</b>", "href=\"#finding-2\"");
    assertTrue(page.contains("id=\"finding-2\""));
    assertFalse(page.contains("<script") || page.contains("src="));
  }

  @Test
  void theLetterAndTheArticleHaveTheRepairs() throws IOException {
    assertInOrder(
        written("letter.md"),
        "I would be grateful",
        "### 1. Eq. 3",
        "repaired: ",
        "### 2. Eq. 2",
        "Results that were not checked");
    assertInOrder(written("audit.tex"), "\\begin{document}", "repaired:", "\\end{document}");
  }

  @Test
  void verifyJudgesTheModelFileAlike() throws IOException {
    Path file = folder.resolve("reading.epi");
    Cli audit = Cli.run("audit", PAPER, "-o", file, "--format", "json");
    Cli verify = Cli.run("verify", file, "--format", "json");
    assertEquals(audit.json().get("summary"), verify.json().get("summary"));
    assertInOrder(Files.readString(file), "\n---\n", "# Left out:", "# parts/analysis.tex:18");
    assertTrue(Cli.run("r0", file, "--system", 2).out().contains("phi"));
  }

  @Test
  void whatTheAuditLeavesOpenIsNotRefutedInTheModelFile() throws IOException {
    Path paper =
        Files.writeString(
            folder.resolve("paper.md"),
            """
            The model is
            $$S' = A - \\beta S I - \\mu S, \\quad I' = \\beta S I - \\gamma I - \\mu I.$$
            The basic reproduction number is $$R_0 = \\frac{\\beta A}{\\mu (\\gamma + \\mu)}.$$
            With $A = 10$, $\\beta = 0.001$, $\\gamma = 0.2$ and $\\mu = 0.02$ we get $R_0 = 2.291$.
            """);
    Path file = folder.resolve("reading.epi");
    Cli audit = Cli.run("audit", paper, "-o", file, "--format", "json");
    assertEquals(1, audit.json().at("/summary/undecided").asInt(), audit.out());
    assertEquals(3, audit.status());
    assertInOrder(Files.readString(file), "# Undecided: ", "# claim ");
    assertEquals(0, Cli.run("verify", file).status());
  }

  @Test
  void everyCommandChoosesASystem() {
    assertFalse(Cli.run("r0", PAPER).out().contains("phi"));
    assertTrue(Cli.run("r0", PAPER, "--system", 2).out().contains("phi"));
    assertEquals(0, Cli.run("audit", PAPER, "--system", 2).status());
    for (String command : List.of("r0", "audit", "check")) {
      Cli run = Cli.run(command, PAPER, "--system", 3);
      assertEquals(2, run.status());
      assertTrue(run.err().contains("there is no system 3"), run.err());
    }
  }

  @Test
  void silenceIsNoPassAndAModelCanBeSupplied() throws IOException {
    Path paper = Files.writeString(folder.resolve("paper.md"), RESULT);
    Cli run = Cli.run("audit", paper, "--format", "json");
    assertEquals(3, run.status());
    assertTrue(run.json().get("warnings").toString().contains("no differential equation"));
    Path model =
        Files.writeString(
            folder.resolve("model.epi"),
            "S' = A - beta*S*I - mu*S\nI' = beta*S*I - (gamma + mu)*I\n");
    Cli supplied = Cli.run("audit", paper, "--model", model, "-o", folder.resolve("a.html"));
    assertEquals(0, supplied.status(), supplied.err());
    assertTrue(supplied.out().contains("1 confirmed"), supplied.out());
    assertEquals(2, Cli.run("audit", paper, "--model", model, "-o", model).status());
  }

  @Test
  void verifyAndReportPointToTheAudit() {
    assertTrue(Cli.run("verify", PAPER).err().contains("`episym audit "));
    Path page = folder.resolve("report.md");
    assertTrue(
        Cli.run("report", PAPER, "--findings-only", "-o", page).err().contains("`episym audit "));
  }

  @Test
  void badUsageWritesNothing() throws IOException {
    Path paper = Files.writeString(folder.resolve("paper.md"), RESULT);
    assertEquals(2, Cli.run("audit", paper, "-o", paper).status());
    assertEquals(RESULT, Files.readString(paper));
    assertEquals(2, Cli.run("audit", paper, "-o", folder.resolve("a.pdf")).status());
    assertEquals(2, Cli.run("audit", PAPER, "--set", "beta=1").status());
    assertEquals(2, Cli.run("audit", "examples/seir.epi").status());
  }

  @Test
  void theJsonHasItsKeysWhenTimeRunsOut() {
    Cli run = Cli.run("audit", PAPER, "--format", "json", "--timeout", "1e-9");
    assertEquals(3, run.status());
    for (String key : List.of("systems", "claims", "skipped", "summary", "warnings", "errors")) {
      assertTrue(run.json().has(key), run.out());
    }
  }
}
