package org.episym.cli.internal.document;

import java.util.List;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Syntax;

/**
 * One way of writing a formula, to be shown beside others: as printed, as corrected, as derived.
 *
 * @param latex in lines that fit a page
 */
public record Version(String label, Marked text, List<Marked> latex) {
  private static final int WIDTH = 62;

  public static Version of(String label, Syntax formula) {
    return of(label, Text.of(formula), Latex.lines(formula, WIDTH));
  }

  public static Version of(String label, String text, List<String> latex) {
    return new Version(label, Marked.plain(text), latex.stream().map(Marked::plain).toList());
  }

  /** With the symbols marked that the other lacks at that place, unless the two are unlike. */
  public Version against(Version other) {
    return new Version(
        label,
        Difference.TEXT.mark(List.of(text), List.of(other.text)).get(0),
        Difference.LATEX.mark(latex, other.latex));
  }
}
