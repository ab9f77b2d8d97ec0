package org.episym.report.internal.branches;

import java.util.Optional;
import org.episym.report.internal.section.Options;

/** The options of the bifurcation diagram. */
public record BranchOptions(
    boolean listed,
    Optional<String> range,
    Against against,
    Optional<String> shown,
    boolean logarithmic) {
  /** The horizontal axis. */
  public enum Against {
    PARAMETER,
    R0
  }

  public static BranchOptions of(Options given) {
    return new BranchOptions(
        given.flag("branches"),
        given.text("range"),
        given.choice("against", Against.PARAMETER),
        given.text("show"),
        given.flag("log"));
  }

  /** Whether an option asks for the branches even if nothing is plotted. */
  public boolean requested() {
    return listed || range.isPresent() || shown.isPresent() || against != Against.PARAMETER;
  }
}
