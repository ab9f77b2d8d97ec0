package org.episym.manuscript.internal.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.episym.core.InputException;
import org.episym.manuscript.Audit;
import org.episym.manuscript.Manuscript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PandocTest {
  private static final String ARTICLE =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <article><body><sec><title>The model</title>
      <p>The model is</p>
      <disp-formula><label>1</label><tex-math>\\documentclass{minimal}\\begin{document}$$
      \\begin{aligned} S' &amp;= A - \\beta S I - \\mu S \\\\ I' &amp;= \\beta S I - (\\gamma + \\mu) I
      \\end{aligned}$$\\end{document}</tex-math></disp-formula>
      <p>As in [2], its basic reproduction number is
      <disp-formula><tex-math>R_0 = \\frac{\\beta A}{\\mu (\\gamma - \\mu)}</tex-math><label>(7)</label></disp-formula></p>
      <table-wrap><table><tbody>
      <tr><td><p>Parameter</p><p>name</p></td><td>Value</td></tr>
      <tr><td><inline-formula><tex-math>\\beta</tex-math></inline-formula></td><td>0.25</td></tr>
      <tr><td><inline-formula><tex-math>\\gamma</tex-math></inline-formula></td><td>0.5</td></tr>
      </tbody></table></table-wrap>
      </sec></body></article>
      """;

  @TempDir Path folder;

  private static void assumeInstalled() {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(place -> Files.isExecutable(Path.of(place, "pandoc"))));
  }

  private static String refusal(Pandoc pandoc) {
    return assertThrows(
            InputException.class, () -> pandoc.markdown("a.docx", Kind.DOCX, new byte[9]))
        .getMessage();
  }

  @Test
  void aJournalsArticleKeepsItsNumbersAndTables() throws IOException {
    assumeInstalled();
    Manuscript paper = Manuscript.read(Files.writeString(folder.resolve("paper.xml"), ARTICLE));
    assertEquals(0.25, paper.model().formula("beta").value().orElseThrow());
    Audit.Result slip = paper.audit().findings().get(0).get(0);
    assertTrue(slip.label().startsWith("eq. 7"), slip.label());
  }

  @Test
  void aWordFileIsRead() throws IOException, InterruptedException {
    assumeInstalled();
    Path text = Files.writeString(folder.resolve("paper.md"), Papers.BODY);
    Path word = folder.resolve("paper.docx");
    assertEquals(
        0, new ProcessBuilder("pandoc", text.toString(), "-o", word.toString()).start().waitFor());
    assertEquals(List.of("S", "I"), Manuscript.read(word).model().states());
    assertEquals(1, Manuscript.read(word).audit().findings().size());
    assertTrue(refusal(Pandoc.INSTALLED).contains("pandoc could not convert it"));
  }

  @Test
  void aFormulaAndItsNumberInARowAreADisplay() {
    assertEquals("$$x = y \\tag{3}$$", Retouching.markdown("| | $$x = y$$ | (3) |").strip());
    assertEquals("[1] μ < $a\\>b$", Retouching.markdown("\\[1\\] *μ* \\< $a\\>b$"));
  }

  @Test
  void withoutPandocTheUserIsToldWhatToInstall() {
    Pandoc missing = new Pandoc(folder.resolve("pandoc").toString(), Duration.ofSeconds(60));
    assertTrue(refusal(missing).contains("needs pandoc, which was not found"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aConversionThatNeverEndsIsStopped() throws IOException {
    Path program = Files.writeString(folder.resolve("pandoc"), "#!/bin/sh\nexec sleep 600\n");
    assertTrue(program.toFile().setExecutable(true));
    assertTrue(
        refusal(new Pandoc(program.toString(), Duration.ZERO)).contains("that is the limit"));
  }
}
