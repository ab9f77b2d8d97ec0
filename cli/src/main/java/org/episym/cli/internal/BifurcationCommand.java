package org.episym.cli.internal;

import org.episym.cli.internal.command.ModelCommand;
import org.episym.core.Model;
import org.episym.report.Section;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code episym bifurcation}. */
@Command(
    description = {
      "Derive the bifurcation at R0 = 1: forward or backward.",
      "Shows the critical value, the null vectors w and v, the second partials that are not 0, and"
          + " the coefficients a and b of Castillo-Chavez and Song. With --plot or --branches, follows every branch of equilibria."
    },
    footer = "%nExample: episym bifurcation examples/seir.epi --plot branches.svg")
final class BifurcationCommand extends ModelCommand {
  @Option(
      names = "--parameter",
      paramLabel = "NAME",
      description =
          "The bifurcation parameter. Default: that of the file's `bifurcation` line, or else a"
              + " transmission rate.")
  private @Nullable String parameter;

  /** The horizontal axis. */
  enum Against {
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
  private @Nullable String range;

  @Option(
      names = "--against",
      order = 12,
      paramLabel = "AXIS",
      description = "The horizontal axis: parameter (the default) or R0.")
  private Against against = Against.PARAMETER;

  @Option(
      names = "--show",
      order = 13,
      paramLabel = "EXPR,..",
      description =
          "The vertical axis, one panel for each (default: the sum of the infected states).")
  private @Nullable String shown;

  @Option(names = "--log", order = 14, description = "Plot on a logarithmic vertical axis.")
  private boolean logarithmic;

  @Override
  protected Section section(Model model) {
    return Section.bifurcation(model)
        .with("parameter", parameter)
        .with("branches", branches)
        .with("range", range)
        .with("against", against)
        .with("show", shown)
        .with("log", logarithmic);
  }
}
