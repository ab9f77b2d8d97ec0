package org.episym.report.internal.document;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.junit.jupiter.api.Test;
import org.scilab.forge.jlatexmath.TeXFormula;

class VersionTest {
  private static final Definition MODEL =
      ModelReader.parse("model", "parameter d, d_m, beta_h, x, y, z");

  private static Version of(String formula) {
    return Version.of("", ModelReader.query(MODEL, formula).expression());
  }

  private static String marked(String formula, String other) {
    return of(formula).against(of(other)).text().map(stretch -> "<" + stretch + ">");
  }

  @Test
  void onlyWhatDiffersIsMarked() {
    assertEquals("beta_h*x/(y + <d>)", marked("beta_h*x/(y + d)", "beta_h*x/(y + d_m)"));
    assertEquals("x*y*z + d <- x*beta_h>", marked("x*y*z + d - x*beta_h", "x*y*z + d"));
  }

  @Test
  void unlikeFormulasAndPlainNumbersAreNotMarked() {
    assertEquals("x*y/(z + 1)", marked("x*y/(z + 1)", "d - d_m^2*beta_h"));
    assertEquals("7.84", marked("7.84", "2.8"));
  }

  @Property(seed = "1", tries = 40)
  void markedLatexIsStillLatex(
      @ForAll @IntRange(max = 7) int place, @ForAll @IntRange(max = 3) int slip) {
    String template = "sqrt(%s*%s/(%s - %s)^%s) + exp(-%s)*max(%s, %s/2)";
    Object[] names = {"beta_h", "x", "y", "d_m", "2", "z", "x", "d"};
    Version right = of(template.formatted(names));
    names[place] = List.of("d", "(1 + beta_h)", "10", "(x/d_m)").get(slip);
    Version wrong = of(template.formatted(names)).against(right);
    for (Marked line : wrong.latex()) {
      line.map(
          stretch -> {
            assertEquals(
                StringUtils.countMatches(stretch, '{'),
                StringUtils.countMatches(stretch, '}'),
                stretch);
            return stretch;
          });
      new TeXFormula(line.map(stretch -> "{\\boxed{" + stretch + "}}")).createTeXIcon(0, 10);
    }
  }
}
