package org.episym.verify.internal.diagnosis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Clauses;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.work.Work;
import org.episym.numeric.internal.compile.Kernel;
import org.episym.numeric.internal.compile.Tape;
import org.episym.verify.internal.claim.Frame;
import org.episym.verify.internal.claim.Problem;

/**
 * Finds the values of one parameter that give a printed number. Nearly every parameter has some
 * such value, so only one that is rounder than the number itself says anything.
 */
final class OtherValues {
  private static final Sym VARIED = new Sym("varied", Sym.Kind.INTERNAL);
  private static final int MOST_PARAMETERS = 60;
  private static final int MOST_GUESSES = 3;
  private static final int MOST_DIGITS = 4;
  private static final double NUDGE = 1e-5;
  private static final double NARROW = 0.1;

  /** How probable it may be that so round a value fits by accident: one near the file's, or any. */
  private static final double LIKELY_CHANCE = 0.35;

  private static final double SLIGHT_CHANCE = 0.03;

  private static final int DECADES = 4;
  private static final int STEPS_PER_DECADE = 6;
  private static final int BISECTIONS = 36;
  private static final int STEPS_PER_EQUILIBRIUM = 1500;

  /** A lower surprise is likelier; it counts the digits that had to be chosen. */
  record Guess(Sym parameter, BigDecimal value, double current, double surprise) {}

  private final NumberSlips.Printed printed;
  private final Sym parameter;
  private final double current;
  private final double low;
  private final double high;
  private final java.util.function.Function<Double, List<Double>> response;

  private OtherValues(Problem problem, Expr formula, Sym parameter, NumberSlips.Printed printed) {
    Values values = inUse(problem);
    Range range = problem.model().range(parameter);
    this.printed = printed;
    this.parameter = parameter;
    this.current = values.number(parameter);
    this.low = range.low().map(values::number).orElse(Double.NEGATIVE_INFINITY);
    this.high = range.high().map(values::number).orElse(Double.POSITIVE_INFINITY);
    this.response = response(problem, formula, values.with(Map.of(parameter, VARIED)));
  }

  /** The file's values, with those that the claim sets. */
  static Values inUse(Problem problem) {
    return Values.of(problem.model()).with(problem.frame().settings());
  }

  /** The likeliest guesses, with any that are nearly as likely. */
  static List<Guess> of(Problem problem, Claim claim, Syntax side, NumberSlips.Printed printed) {
    Frame frame =
        new Frame(
            problem.frame().subject(), new Clauses(claim.clauses().at(), List.of(), List.of()));
    Expr formula = Substitution.open(frame.shown(side).entries().get(0));
    List<Guess> guesses =
        problem.model().parameters().stream()
            .map(Parameter::symbol)
            .limit(MOST_PARAMETERS)
            .flatMap(
                parameter ->
                    Work.attempt(
                        Work.DEFAULT_STEPS,
                        () -> new OtherValues(problem, formula, parameter, printed).guesses())
                        .stream())
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(Guess::surprise))
            .toList();
    return guesses.stream()
        .filter(guess -> guess.surprise < guesses.get(0).surprise + 0.75)
        .limit(MOST_GUESSES)
        .toList();
  }

  /** The formula's value at each equilibrium, or its one value, as the parameter varies. */
  private static java.util.function.Function<Double, List<Double>> response(
      Problem problem, Expr formula, Values values) {
    List<Sym> order =
        problem.endemic()
            ? List.copyOf(problem.frame().subject().system(Map.of()).parameters())
            : List.of();
    List<Expr> exprs = Stream.concat(order.stream(), Stream.of(formula)).toList();
    List<Expr> valued =
        exprs.stream().map(Substitution.of(values.resolved(Walk.symbols(exprs)))).toList();
    if (!Walk.symbols(valued).contains(VARIED)) {
      return value -> List.of();
    }
    List<Sym> inputs =
        Stream.concat(
                Stream.of(VARIED),
                problem.model().stateSymbols().stream().map(state -> state.as(Sym.Kind.ENDEMIC)))
            .toList();
    Kernel kernel = Tape.compile(valued, inputs);
    java.util.function.Function<double[], List<double[]>> equilibria =
        problem.endemic()
            ? problem.frame().subject().system(Map.of()).endemicSampler(order)
            : parameters -> List.of(new double[inputs.size() - 1]);
    int cost = Walk.nodes(valued).size() + (problem.endemic() ? STEPS_PER_EQUILIBRIUM : 0);
    return value -> {
      Work.spend(cost);
      double[] out = new double[valued.size()];
      kernel.evaluate(
          ArrayUtils.insert(0, new double[inputs.size() - 1], value.doubleValue()), out);
      List<Double> results = new ArrayList<>();
      for (double[] states : equilibria.apply(Arrays.copyOf(out, order.size()))) {
        kernel.evaluate(ArrayUtils.insert(0, states, value.doubleValue()), out);
        results.add(out[order.size()]);
      }
      return results;
    };
  }

  /** By how much the nearest value exceeds the printed one; NaN if there is none. */
  private double excess(double value) {
    return response.apply(value).stream()
        .map(result -> result - printed.value())
        .min(Comparator.comparingDouble(Math::abs))
        .orElse(Double.NaN);
  }

  private List<Guess> guesses() {
    double centre = current == 0 ? 0.1 : current;
    double[] grid =
        IntStream.rangeClosed(-DECADES * STEPS_PER_DECADE, DECADES * STEPS_PER_DECADE)
            .mapToDouble(
                step ->
                    Math.min(
                        Math.max(centre * Math.pow(10, (double) step / STEPS_PER_DECADE), low),
                        high))
            .distinct()
            .toArray();
    double[] excess = Arrays.stream(grid).map(this::excess).toArray();
    List<Guess> guesses = new ArrayList<>();
    for (int k = 1; k < grid.length; k++) {
      if (excess[k - 1] * excess[k] <= 0
          || Double.isNaN(excess[k - 1]) != Double.isNaN(excess[k])) {
        boolean upward = !Double.isNaN(excess[k - 1]);
        roundest(upward ? root(grid[k - 1], grid[k]) : root(grid[k], grid[k - 1]))
            .ifPresent(guesses::add);
      }
    }
    for (double edge : new double[] {low, high}) {
      if (Double.isFinite(edge) && printed.digits() > 2 && fits(edge)) {
        guesses.add(
            new Guess(parameter, BigDecimal.valueOf(edge).stripTrailingZeros(), current, 0.5));
      }
    }
    return guesses.stream().min(Comparator.comparingDouble(Guess::surprise)).stream().toList();
  }

  /** Bisects from a value at which the formula is defined. */
  private double root(double from, double to) {
    double sign = Math.signum(excess(from));
    double near = from;
    double far = to;
    for (int step = 0; step < BISECTIONS && sign != 0; step++) {
      double middle = (near + far) / 2;
      if (Math.signum(excess(middle)) == sign) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return near;
  }

  private boolean fits(double value) {
    return value >= low && value <= high && printed.fits(printed.value() + excess(value));
  }

  private Optional<Guess> roundest(double root) {
    double ratio = root / current;
    double slope = (excess(root * (1 + NUDGE)) - excess(root * (1 - NUDGE))) / (2 * NUDGE * root);
    double width = Math.abs(2 * printed.tolerance() / slope);
    for (double factor : new double[] {Math.pow(10, Math.rint(Math.log10(ratio))), 2, 0.5}) {
      if (factor != 1
          && width < NARROW * Math.abs(root)
          && Math.abs(ratio / factor - 1) < NARROW
          && fits(current * factor)) {
        BigDecimal value =
            new BigDecimal(current * factor, new MathContext(Math.max(6, printed.digits() + 1)));
        return Optional.of(guess(value, value.stripTrailingZeros().precision() <= 3 ? 0.8 : 1.3));
      }
    }
    double decades = current == 0 ? 0 : Math.abs(Math.log10(ratio));
    for (int digits = 1; digits <= MOST_DIGITS; digits++) {
      BigDecimal value = new BigDecimal(root, new MathContext(digits));
      double chance = width / Math.pow(10, Math.floor(Math.log10(Math.abs(root))) - digits + 1);
      boolean modest = digits <= 2 && decades < 1;
      if (chance < (modest ? LIKELY_CHANCE : SLIGHT_CHANCE) && fits(value.doubleValue())) {
        return Optional.of(guess(value, digits + decades / 2));
      }
    }
    return Optional.empty();
  }

  private Guess guess(BigDecimal value, double surprise) {
    BigDecimal stripped = value.stripTrailingZeros();
    return new Guess(
        parameter,
        stripped.scale() < 0 && stripped.scale() > -7 ? stripped.setScale(0) : stripped,
        current,
        surprise);
  }
}
