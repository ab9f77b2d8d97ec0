package org.episym.report.internal.plot;

import java.util.List;

/**
 * What to draw: one or more panels, laid out in a grid. Every label is plain text in which names
 * are typeset as a paper would: {@code beta_h}, {@code u1} and {@code R0} get Greek letters and
 * subscripts.
 */
public record Figure(String title, List<Panel> panels) {
  public Figure {
    panels = List.copyOf(panels);
    if (panels.isEmpty()) {
      throw new IllegalArgumentException("a figure needs a panel");
    }
  }

  /** A figure with no title of its own. */
  public static Figure of(Panel... panels) {
    return new Figure("", List.of(panels));
  }
}
