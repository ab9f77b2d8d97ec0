package org.episym.manuscript;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.episym.verify.Verdict;

class LayoutTest {
  private static final List<String> RATES =
      List.of("\\dot{%s}", "\\frac{d%s}{dt}", "%s'(t)", "\\dfrac{\\mathrm{d}%s(t)}{\\mathrm{d}t}");
  private static final List<String> NAMES = List.of("X Y", "S_h I_h", "T V", "x_1 x_2");
  private static final List<String> DISPLAYS =
      List.of(
          "\\begin{align} %s &= %s, \\\\ %s &= %s. \\end{align}",
          "\\[ \\begin{cases} %s = %s \\\\ %s = %s \\end{cases} \\]",
          "\\begin{eqnarray*} %s &=& %s \\\\ %s &=& %s \\end{eqnarray*}",
          "$$ %s = %s $$ $$ %s = %s $$");

  /** For S' = A - bSI - mS and I' = bSI - gI, R0 is Ab/(mg), however the page is set. */
  @Property(seed = "1", tries = 20)
  void theVerdictDependsOnTheMathematicsAlone(
      @ForAll @IntRange(max = 3) int rate,
      @ForAll @IntRange(max = 3) int names,
      @ForAll @IntRange(max = 3) int display,
      @ForAll boolean right)
      throws IOException {
    String s = NAMES.get(names).substring(0, NAMES.get(names).indexOf(' '));
    String i = NAMES.get(names).substring(s.length() + 1);
    String contact = "b " + s + " " + i;
    String text =
        DISPLAYS
                .get(display)
                .formatted(
                    RATES.get(rate).formatted(s),
                    "A - " + contact + " - m " + s,
                    RATES.get(rate).formatted(i),
                    contact + " - g " + i)
            + "\nThe basic reproduction number is \\[ R_0 = \\frac{Ab}{"
            + (right ? "mg" : "m + g")
            + "}. \\]";
    Path file = Files.writeString(Files.createTempFile("paper", ".tex"), text);
    try {
      assertEquals(
          List.of(right ? Verdict.CONFIRMED : Verdict.REFUTED),
          Manuscript.read(file).audit().results().stream().map(Audit.Result::verdict).toList(),
          text);
    } finally {
      Files.delete(file);
    }
  }
}
