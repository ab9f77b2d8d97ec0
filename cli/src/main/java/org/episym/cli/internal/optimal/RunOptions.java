package org.episym.cli.internal.optimal;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the numeric part of {@code control}. */
public final class RunOptions {
  /** What the figure and the CSV table hold. */
  public enum Part {
    ALL,
    CONTROLS,
    STATES,
    COSTATES,
    STRATEGIES
  }

  @Option(
      names = "--strategy",
      order = 10,
      paramLabel = "NAME",
      description = "Show the optimal run of this strategy, instead of the one with every control.")
  @Nullable String strategy;

  @Option(
      names = "--show",
      order = 11,
      paramLabel = "PART",
      description =
          "What --plot and --format csv give: all (the default), controls, states, costates, or strategies for the cost-effectiveness plane and the ICER table.")
  Part part = Part.ALL;

  @Option(
      names = "--points",
      order = 12,
      paramLabel = "N",
      description = "The number of times in the CSV and JSON data (default: 201).")
  int points = 201;

  @Option(
      names = "--symbolic",
      order = 13,
      description = "Derive the optimality system without solving it.")
  boolean symbolicOnly;

  boolean shows(Part wanted) {
    return part == wanted || part == Part.ALL;
  }
}
