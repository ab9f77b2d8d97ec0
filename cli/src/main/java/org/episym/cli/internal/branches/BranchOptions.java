package org.episym.cli.internal.branches;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the bifurcation diagram. */
public final class BranchOptions {
  /** The horizontal axis. */
  public enum Against {
    PARAMETER,
    R0
  }

  @Option(
      names = "--branches",
      order = 10,
      description =
          "Follow the branches of equilibria and list their bifurcations, as --plot also does.")
  private boolean branches;

  @Option(
      names = "--range",
      order = 11,
      paramLabel = "LOW,HIGH",
      description = "The parameter's values in the diagram (default: around R0 = 1 and the folds).")
  @Nullable String range;

  @Option(
      names = "--against",
      order = 12,
      paramLabel = "AXIS",
      description = "The horizontal axis: parameter (the default) or R0.")
  Against against = Against.PARAMETER;

  @Option(
      names = "--show",
      order = 13,
      paramLabel = "EXPR,..",
      description =
          "The vertical axis, one panel for each (default: the sum of the infected states).")
  @Nullable String shown;

  @Option(names = "--log", order = 14, description = "Plot on a logarithmic vertical axis.")
  boolean logarithmic;

  /** Whether a flag asks for the branches even if nothing is plotted. */
  public boolean requested() {
    return branches || range != null || shown != null || against != Against.PARAMETER;
  }
}
