package org.episym.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.episym.core.DerivationException;
import org.episym.core.Model;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final Model SIR =
      Model.parse(
          """
      model "A small epidemic"
      parameter A = 2, beta = 3, gamma = 2, mu = 1
      S' = A - beta*S*I - mu*S
      I' = beta*S*I - (gamma + mu)*I
      initial S = 2, I = 0
      claim "slip": @R0 = beta*A/(mu*gamma)
      """);

  private static final Map<Path, Model> FILES = Map.of(Path.of("sir.epi"), SIR);

  @Test
  void sectionsFollowEachOtherOnAPage() {
    Report report =
        Report.in(Format.MARKDOWN)
            .add(Section.eval(SIR.with("beta", 6), "@R0"))
            .add(Section.verify(FILES));
    String page = report.text();
    assertTrue(page.startsWith("# A small epidemic"), page);
    assertTrue(page.contains("--set beta = 6.0"), page);
    assertTrue(page.indexOf("= 4") > 0 && page.indexOf("= 4") < page.indexOf("Refuted"), page);
    assertEquals(Outcome.REFUTED, report.outcome());
    assertEquals("1 claim: 1 refuted.\n", report.summary(""));
  }

  @Test
  void optionsAreTheFlagsOfTheCommand() {
    Section run =
        Section.simulate(SIR).with("until", 2).with("every", 1).with("show", List.of("S"));
    assertEquals("t,S\n0.0,2.0\n1.0,2.0\n2.0,2.0\n", Report.in(Format.CSV).add(run).text());
    assertTrue(Report.in(Format.TEXT).add(run).svg().isEmpty());
    assertTrue(
        assertThrows(UsageException.class, () -> run.with("untill", 1))
            .getMessage()
            .contains("`until`"));
    assertThrows(UsageException.class, () -> Report.in(Format.TEXT).add(run.with("log", "yes")));
    assertThrows(
        UsageException.class,
        () -> Report.in(Format.TEXT).add(Section.sensitivity(SIR).with("samples", 1.5)));
  }

  @Test
  void workThatIsCutShortSaysSo() {
    Report report =
        Report.in(Format.JSON)
            .onProgress(
                line -> {
                  throw new UsageException("stop");
                });
    assertThrows(UsageException.class, () -> report.add(Section.simulate(SIR).with("until", 1)));
    assertTrue(report.incomplete("stopped").text().contains("\"errors\":[\"stopped\"]"));
    assertEquals(Outcome.UNDECIDED, report.outcome());
  }

  @Test
  void aFailureIsPublic() {
    assertThrows(
        DerivationException.class,
        () -> Report.in(Format.TEXT).add(Section.r0(Model.parse("x' = -x"))));
  }

  @Test
  void aProgramSaysWhatItLacks() {
    assertEquals(List.of(), Program.of(SIR, Program.Language.PYTHON, "sir").warnings());
    Program decay = Program.of(Model.parse("x' = -x"), Program.Language.MATLAB, "decay");
    assertTrue(decay.text().contains("decay"), decay.text());
    assertTrue(decay.warnings().get(0).startsWith("R0 is left out"));
  }

  @Test
  void aWholeReportSuitsEveryFormatOfProse() {
    for (Format format : List.of(Format.TEXT, Format.LATEX, Format.HTML)) {
      String text = Report.in(format).figures(false).add(Section.report(FILES)).text();
      assertTrue(
          text.indexOf("Refuted") > 0 && text.indexOf("Refuted") < text.indexOf("Null vectors"),
          text);
    }
  }
}
