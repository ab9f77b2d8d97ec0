package org.episym.report.internal.optimal;

import java.util.Optional;
import org.episym.report.internal.section.Options;

/** The options of an optimal run. */
record RunOptions(Optional<String> strategy, Shown part, int points, boolean symbolicOnly) {
  /** What the figure and the CSV table hold. */
  enum Shown {
    ALL,
    CONTROLS,
    STATES,
    COSTATES,
    STRATEGIES
  }

  static RunOptions of(Options given) {
    return new RunOptions(
        given.text("strategy"),
        given.choice("show", Shown.ALL),
        given.whole("points").orElse(201),
        given.flag("symbolic"));
  }

  boolean shows(Shown wanted) {
    return part == wanted || part == Shown.ALL;
  }
}
