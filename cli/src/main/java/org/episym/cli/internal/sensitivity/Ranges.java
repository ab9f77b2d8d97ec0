package org.episym.cli.internal.sensitivity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.episym.cli.internal.command.UsageError;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.print.Numbers;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.read.Names;
import org.episym.core.internal.work.Underivable;
import org.episym.numeric.internal.sensitivity.Factor;

/** Decides between which ends each parameter varies. */
final class Ranges {
  private static final double USUAL_SPREAD = 0.2;

  /** A map looks further afield than a sample, so that it has a chance to show the threshold. */
  private static final double MAP_LOW = 0.05;

  private static final double MAP_HIGH = 2;

  private final Definition model;
  private final Values values;
  private final OptionalDouble spread;
  private final Map<Sym, Factor> stated = new LinkedHashMap<>();

  Ranges(Definition model, SensitivityOptions options) {
    this.model = model;
    this.values = Values.of(model);
    this.spread = options.spread();
    options.ranges.forEach(this::state);
  }

  /** The parameter or initial value that a flag names. */
  static Sym symbol(Definition model, String flag, String written) {
    String name = Names.canonical(written.replaceFirst("\\(0\\)\\s*$", ""));
    Sym symbol = Exprs.symbol(name);
    if (model.stateSymbols().contains(symbol)) {
      return symbol.as(Sym.Kind.INITIAL);
    } else if (model.parameter(symbol).isPresent()) {
      return symbol;
    }
    throw new UsageError(
        flag
            + ": `"
            + written
            + "` is not a parameter"
            + (model.scope().declares(name)
                ? ""
                : Names.didYouMean(name, model.scope().symbols().keySet())));
  }

  private void state(String text) {
    String[] ends = StringUtils.substringAfter(text, "=").split(":", -1);
    boolean logarithmic = ends.length == 3 && ends[2].strip().equals("log");
    if (ends.length != 2 && !logarithmic) {
      throw new UsageError("--range needs NAME=LOW:HIGH, such as beta=0.1:0.5, not " + text);
    }
    Sym symbol = symbol(model, "--range", StringUtils.substringBefore(text, "="));
    Factor factor = new Factor(symbol.toString(), number(ends[0]), number(ends[1]), logarithmic);
    if (!(factor.low() < factor.high()) || (logarithmic && factor.low() <= 0)) {
      throw new UsageError(
          "--range " + text + ": LOW must be below HIGH, and positive on a logarithmic scale");
    }
    stated.put(symbol, factor);
  }

  private double number(String text) {
    return values.number(
        Elaborator.plain(model.scope()).scalar(ModelReader.query(model, text).expression()));
  }

  Set<Sym> stated() {
    return stated.keySet();
  }

  /** In words, the rule for those without a stated range. */
  String rule() {
    String share = Numbers.text(100 * spread.orElse(USUAL_SPREAD)) + "% either side of its value";
    return (stated.isEmpty() ? "" : "as --range says, or else ")
        + (spread.isPresent()
            ? share + ", within its range"
            : "over its range if that is finite, or else " + share);
  }

  /** Empty for a parameter that has no room to vary, as when its value is 0. */
  Optional<Factor> forSample(Sym symbol) {
    double share = spread.orElse(USUAL_SPREAD);
    return Optional.of(factor(symbol, 1 - share, 1 + share)).filter(f -> f.low() < f.high());
  }

  Factor forMap(Sym symbol) {
    Optional<Factor> factor =
        spread.isPresent() ? forSample(symbol) : Optional.of(factor(symbol, MAP_LOW, MAP_HIGH));
    return factor
        .filter(f -> f.low() < f.high())
        .orElseThrow(
            () -> new UsageError("give " + symbol + " a range, as in --range " + symbol + "=0:1"));
  }

  private Factor factor(Sym symbol, double lowShare, double highShare) {
    Factor given = stated.get(symbol);
    if (given != null) {
      return given;
    }
    Range range = model.range(symbol);
    double low = range.low().map(values::number).orElse(Double.NEGATIVE_INFINITY);
    double high = range.high().map(values::number).orElse(Double.POSITIVE_INFINITY);
    boolean valued = values.missing(List.of(symbol)).isEmpty();
    if (Double.isFinite(high - low) && (spread.isEmpty() || !valued)) {
      return new Factor(symbol.toString(), low, high, false);
    }
    if (!valued) {
      throw new Underivable(
          symbol + " has neither a value nor a finite range; give it one with --set or --range");
    }
    double value = values.number(symbol);
    return new Factor(
        symbol.toString(),
        Math.max(low, value * (value < 0 ? highShare : lowShare)),
        Math.min(high, value * (value < 0 ? lowShare : highShare)),
        false);
  }
}
