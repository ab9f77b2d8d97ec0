package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.episym.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  private static final String WORDS = "<script>alert(1)</script> \\input{x} $ 50% & _ # [a](b) | β";
  private static final String MODEL =
      """
      model "%1$s"
      source "%1$s"
      parameter A = 1 "%1$s", beta = 4, gamma = 1, mu = 1
      -> S : A - mu*S
      S -> I : beta*S*I
      I -> : (gamma + mu)*I
      initial S = 1, I = 0.1
      claim "%1$s": @R0 = beta*A/(mu*(gamma - mu))
      claim "matrix" uncertain "%1$s": @J = [[-mu, -beta*S], [beta*I, beta*S - gamma - mu]]
      claim "right %1$s": @R0 ~ 2.00
      """
          .formatted(WORDS);

  @TempDir Path folder;

  private String report(String name) throws IOException {
    Cli run = Cli.piping(MODEL, "report", "-", "-o", folder.resolve(name), "--until", "5");
    assertEquals(1, run.status(), run.toString());
    return Files.readString(folder.resolve(name));
  }

  /** Skips the test on a machine without the program. */
  private String run(String... command) throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(place -> Files.isExecutable(Path.of(place, command[0]))));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  @Test
  void thePageIsSelfContainedTypesetAndKeepsWordsAsText() throws IOException {
    String html = report("r.html");
    assertFalse(html.contains("<script"));
    assertFalse(Pattern.compile("(src|href)=[\"'](?!#)|url\\((?!#)|@import").matcher(html).find());
    assertTrue(html.indexOf("refuted") < html.indexOf("<figure>"));
    assertFalse(html.contains("class=\"formula\""), "a formula was not typeset");
    assertTrue(html.contains("rgb(255,217,102)"), "no difference is highlighted");
    assertFalse(html.contains("could not be derived"));
  }

  @Test
  void markdownKeepsWordsAsText() throws IOException {
    String markdown = report("r.md");
    assertFalse(Pattern.compile("(?<!\\\\)(<script|\\[a]\\(b\\))").matcher(markdown).find());
    assertTrue(markdown.contains("\\boxed{-}"), markdown);
    assertEquals(1, StringUtils.countMatches(markdown, "# Direction\n"));
  }

  @Test
  void theDocumentCompilesWithNothingWiderThanThePage() throws Exception {
    assertFalse(report("r.tex").contains("\\input{x}"));
    String log =
        run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "r.tex");
    assertFalse(log.contains("Overfull \\hbox"), log);
  }
}
