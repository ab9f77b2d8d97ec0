package org.episym.cli.internal.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.lang3.math.NumberUtils;
import org.episym.cli.internal.command.UsageError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code sensitivity}; a new instance has the defaults that a report uses. */
public final class SensitivityOptions {
  @Option(
      names = "--of",
      order = 1,
      paramLabel = "EXPR",
      description = "The quantity (default: @R0), such as '@endemic[I]' or '@value(I, 100)'.")
  String expression = "@R0";

  @Option(
      names = "--parameters",
      order = 2,
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      description =
          "Only these parameters or initial values (default: every parameter that matters).")
  List<String> parameters = new ArrayList<>();

  @Option(names = "--elasticities", order = 3, description = "Give the elasticities.")
  boolean elasticities;

  @Option(names = "--prcc", order = 4, description = "Give partial rank correlation coefficients.")
  boolean prcc;

  @Option(names = "--sobol", order = 5, description = "Give first-order and total Sobol indices.")
  boolean sobol;

  @Option(
      names = "--contour",
      order = 6,
      paramLabel = "X,Y",
      split = ",",
      hideParamSyntax = true,
      description = "Map the quantity over two parameters.")
  List<String> contour = new ArrayList<>();

  @Option(
      names = "--range",
      order = 7,
      paramLabel = "NAME=LOW:HIGH",
      description =
          "Vary a parameter between these ends; add :log for a logarithmic scale. Repeatable.")
  List<String> ranges = new ArrayList<>();

  @Option(
      names = "--spread",
      order = 8,
      paramLabel = "PERCENT",
      description =
          "Vary each parameter this far either side of its value, as 10%% or 0.1 (default: over its range if that is finite, else 20%%).")
  @Nullable String spread;

  @Option(
      names = "--samples",
      order = 9,
      paramLabel = "N",
      description =
          "The size of each sample (default: 1000 for PRCC; for Sobol 4096, or 256 if each needs a run).")
  @Nullable Integer samples;

  @Option(
      names = "--level",
      order = 10,
      paramLabel = "VALUE",
      description = "The contour to mark (default: 1 for R0).")
  @Nullable Double level;

  /** Whether any flag chooses the analyses. */
  boolean chooses() {
    return elasticities || prcc || sobol || !contour.isEmpty();
  }

  int samples(int standard) {
    if (samples != null && (samples < 10 || samples > 1_000_000)) {
      throw new UsageError("--samples needs a number from 10 to 1000000");
    }
    return samples == null ? standard : samples;
  }

  /** The spread as a share of the value, if one was given. */
  OptionalDouble spread() {
    if (spread == null) {
      return OptionalDouble.empty();
    }
    double number = NumberUtils.toDouble(spread.replaceFirst("%$", ""), Double.NaN);
    if (!(number > 0 && Double.isFinite(number))) {
      throw new UsageError("--spread needs a positive size, such as 0.1 or 10%");
    }
    return OptionalDouble.of(spread.endsWith("%") || number > 1 ? number / 100 : number);
  }
}
