package org.episym.verify.internal.diagnosis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.print.Numbers;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Clauses;
import org.episym.core.internal.syntax.Query;
import org.episym.core.internal.syntax.Setting;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.episym.core.internal.syntax.Trees;
import org.episym.core.internal.work.Work;
import org.episym.verify.internal.claim.Problem;
import org.episym.verify.internal.claim.Proposition;
import org.episym.verify.internal.claim.Sides;
import org.episym.verify.internal.query.Queries;
import org.hipparchus.complex.Complex;

/** Explains a printed number that the file's values do not give. */
final class NumberSlips {
  /** A number that is known less well than this agrees with too much by chance. */
  private static final double TELLING = 0.06;

  private static final int MOST_DECADES = 12;
  private static final int MOST_SCENARIOS = 12;
  private static final int MOST_RUNS = 4;
  private static final long STEPS_PER_SCENARIO = 3_000_000;

  private final Problem problem;
  private final Claim claim;
  private final Sides sides;
  private final Fixes fixes;
  private final Printed printed;

  /** A number, with how far from it the truth may lie. */
  record Printed(double value, double tolerance) {
    boolean fits(double other) {
      return Math.abs(other - value) <= tolerance * (1 + 1e-9);
    }

    /** The digits that it vouches for. */
    int digits() {
      return (int) Math.floor(Math.log10(Math.abs(value) / tolerance) + 1e-9) + 1;
    }
  }

  private NumberSlips(Problem problem, Claim claim, Sides sides, Fixes fixes, Printed printed) {
    this.problem = problem;
    this.claim = claim;
    this.sides = sides;
    this.fixes = fixes;
    this.printed = printed;
  }

  static List<Explanation> of(Problem problem, Claim claim, Fixes fixes) {
    Optional<Sides> sides = Sides.of(claim.statement());
    if (sides.isEmpty()
        || !(problem.proposition() instanceof Proposition.Near near)
        || near.tolerance().isEmpty()) {
      return otherScenario(
              problem.model(), claim, fixes, clauses -> problem.frame().measuredSymbols().isEmpty())
          .stream()
          .toList();
    }
    Values values = OtherValues.inUse(problem);
    Printed printed =
        new Printed(values.number(near.pair().printed()), values.number(near.tolerance().get()));
    return new NumberSlips(problem, claim, sides.get(), fixes, printed).explain();
  }

  private List<Explanation> explain() {
    List<Double> actual = numbers(sides.derived(), claim.clauses());
    Optional<Explanation> found =
        squareOfR0(claim.clauses())
            .or(() -> actual.stream().flatMap(value -> transformed(value).stream()).findFirst())
            .or(
                () ->
                    otherScenario(
                        problem.model(), claim, fixes, clauses -> fits(sides.derived(), clauses)));
    if (found.isPresent()) {
      return List.of(found.get());
    }
    List<Explanation> others = new ArrayList<>(otherValues());
    if (others.isEmpty()) {
      squareInOtherScenario().ifPresent(others::add);
    }
    actual.stream()
        .min(Comparator.comparingDouble(value -> Math.abs(value - printed.value)))
        .flatMap(this::corrected)
        .ifPresent(others::add);
    return others;
  }

  /** The value at each equilibrium that it speaks of; none if it has none. */
  private List<Double> numbers(Syntax side, Clauses clauses) {
    return Work.attempt(
            Work.DEFAULT_STEPS,
            () -> Queries.evaluate(problem.frame().subject(), new Query(side, clauses)).numbers())
        .orElse(List.of())
        .stream()
        .flatMap(List::stream)
        .map(Complex::getReal)
        .toList();
  }

  private boolean fits(Syntax side, Clauses clauses) {
    return numbers(side, clauses).stream().anyMatch(printed::fits);
  }

  private Optional<Edit> squaring(Clauses clauses) {
    return Variants.squaring(Site.root(sides.derived(), 0), problem.model())
        .filter(edit -> fits(edit.replacement(), clauses));
  }

  private Optional<Explanation> squareOfR0(Clauses clauses) {
    return squaring(clauses).flatMap(edit -> fixes.of(Repair.of(List.of(edit), "")));
  }

  private Optional<Explanation> squareInOtherScenario() {
    for (Map.Entry<String, Clauses> scenario : scenarios(problem.model(), claim).entrySet()) {
      Optional<Edit> edit = squaring(scenario.getValue());
      if (edit.isPresent() && printed.digits() > 2) {
        Slip slip = Slip.at(sides.printed(), "it is the value " + scenario.getKey());
        Repair repair = Repair.of(List.of(edit.get()), "").then(Repair.saying(slip));
        return fixes.withClauses(scenario.getValue()).of(repair);
      }
    }
    return Optional.empty();
  }

  private Optional<Explanation> transformed(double value) {
    Syntax derived = sides.derived();
    Syntax number = sides.printed();
    String name = Slip.quote(derived);
    if (printed.fits(-value)) {
      return edited(number, Build.negated(number), Slip.at(number, "the sign is reversed"));
    } else if (printed.tolerance > TELLING * Math.abs(printed.value)
        || powerOfTen(value).isPresent()) {
      return powerOfTen(value);
    } else if (printed.fits(value * value)) {
      return edited(
          derived,
          Build.binary(Operator.POWER, derived, Build.TWO),
          Slip.at(number, "the printed number is the square of " + name));
    } else if (printed.fits(Math.sqrt(value))) {
      Slip slip =
          Slip.at(
              number, "the printed number is the square root of " + name + ", which is its square");
      return edited(derived, Build.call("sqrt", List.of(derived)), slip);
    } else if (printed.fits(1 / value)) {
      return edited(
          derived,
          Build.binary(Operator.DIVIDE, Build.ONE, derived),
          Slip.at(number, "the printed number is the reciprocal of " + name));
    }
    return multiple(value);
  }

  private Optional<Explanation> powerOfTen(double value) {
    long decades = Math.round(Math.log10(printed.value / value));
    if (decades == 0
        || Math.abs(decades) > MOST_DECADES
        || !printed.fits(value * Math.pow(10, (double) decades))) {
      return Optional.empty();
    }
    String words =
        "it is off by a power of ten: the printed number is "
            + Numbers.text(Math.pow(10, (double) Math.abs(decades)))
            + " times too "
            + (decades > 0 ? "large" : "small");
    return edited(
        sides.printed(), Build.number(rounded(value)), Slip.at(sides.printed(), words).recurring());
  }

  /** A factor of two, or a change between days and weeks or years. */
  private Optional<Explanation> multiple(double value) {
    for (int factor : printed.digits() < 3 ? List.<Integer>of() : List.of(2, 7, 365)) {
      boolean large = printed.fits(value * factor);
      if (large || printed.fits(value / factor)) {
        String words =
            "the printed number is "
                + factor
                + " times too "
                + (large ? "large" : "small")
                + (factor == 2 ? "" : ", as if in another unit of time");
        return edited(
            sides.printed(),
            Build.number(rounded(value)),
            Slip.at(sides.printed(), words).recurring());
      }
    }
    return Optional.empty();
  }

  private Optional<Explanation> corrected(double value) {
    double share = printed.value / value - 1;
    String size =
        Math.abs(share) < 0.5
            ? "; the printed number is "
                + Numbers.text(
                    new BigDecimal(Math.abs(100 * share), new MathContext(2)).doubleValue())
                + "% too "
                + (share > 0 ? "large" : "small")
            : "";
    BigDecimal right = rounded(value);
    return edited(
        sides.printed(),
        Build.number(right),
        Slip.at(sides.printed(), "the file's values give " + Numbers.text(right) + size));
  }

  /** To as many digits as were printed, and no fewer than three. */
  private BigDecimal rounded(double value) {
    int digits =
        Trees.parts(sides.printed()).stream()
            .filter(Syntax.Literal.class::isInstance)
            .map(literal -> ((Syntax.Literal) literal).value().precision())
            .findFirst()
            .orElse(0);
    BigDecimal rounded = new BigDecimal(value, new MathContext(Math.min(Math.max(digits, 3), 15)));
    return rounded.scale() < 0
            && Math.abs(value) < 1e9
            && problem.frame().measuredSymbols().isEmpty()
        ? new BigDecimal(value).setScale(0, RoundingMode.HALF_UP)
        : rounded;
  }

  private Optional<Explanation> edited(Syntax side, Syntax replacement, Slip slip) {
    return fixes.of(
        Repair.of(List.of(new Edit(Site.root(side, 0), replacement, 0, () -> slip)), ""));
  }

  private static Optional<Explanation> otherScenario(
      Definition model, Claim claim, Fixes fixes, Predicate<Clauses> promising) {
    boolean runs = model.control().objective().isPresent();
    return scenarios(model, claim).entrySet().stream()
        .limit(runs ? MOST_RUNS : MOST_SCENARIOS)
        .filter(
            scenario -> Work.shows(STEPS_PER_SCENARIO, () -> promising.test(scenario.getValue())))
        .flatMap(
            scenario ->
                fixes
                    .under(
                        scenario.getValue(),
                        new Slip(
                            "it is right " + scenario.getKey(),
                            List.of(),
                            "the values are those " + scenario.getKey()))
                    .stream())
        .findFirst();
  }

  /** Each other choice of scenario or strategy, by its description. */
  private static Map<String, Clauses> scenarios(Definition model, Claim claim) {
    Clauses own = claim.clauses();
    Map<String, Clauses> choices = new LinkedHashMap<>();
    for (Set<String> kind :
        List.of(model.scenarios().keySet(), model.control().strategies().keySet())) {
      List<Syntax.Name> kept =
          own.presets().stream().filter(preset -> !kind.contains(preset.name())).toList();
      boolean strategy = !kind.equals(model.scenarios().keySet());
      if (!strategy || kept.size() < own.presets().size()) {
        kind.stream()
            .filter(name -> own.presets().stream().noneMatch(preset -> preset.name().equals(name)))
            .forEach(
                name ->
                    choices.put(
                        "under the " + (strategy ? "strategy `" : "scenario `") + name + "`",
                        new Clauses(
                            own.at(),
                            Stream.concat(kept.stream(), Stream.of(Build.name(name))).toList(),
                            own.settings())));
      }
    }
    if (!own.presets().isEmpty() || !own.settings().isEmpty()) {
      choices.put(
          "at the file's own values, without the `with`",
          new Clauses(own.at(), List.of(), List.of()));
    }
    return choices;
  }

  private List<Explanation> otherValues() {
    if (!problem.frame().measuredSymbols().isEmpty() || problem.atFold()) {
      return List.of();
    }
    List<Explanation> found = new ArrayList<>();
    for (OtherValues.Guess guess :
        Work.attempt(
                Work.DEFAULT_STEPS / 20,
                () -> OtherValues.of(problem, claim, sides.derived(), printed))
            .orElse(List.of())) {
      Setting setting = new Setting(guess.parameter(), Build.number(guess.value()), Layout.NOWHERE);
      List<Setting> settings = new ArrayList<>(claim.clauses().settings());
      settings.removeIf(old -> old.target().equals(guess.parameter()));
      settings.add(setting);
      String words =
          "it is right for another value of `"
              + guess.parameter()
              + "`: "
              + Numbers.text(guess.value())
              + " in place of "
              + Numbers.text(guess.current());
      fixes
          .under(
              new Clauses(claim.clauses().at(), claim.clauses().presets(), settings),
              new Slip((found.isEmpty() ? "" : "or ") + words, List.of(), words))
          .ifPresent(found::add);
    }
    return found;
  }
}
