package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Syntax;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Edition;
import org.episym.manuscript.internal.meaning.Reading;
import org.episym.manuscript.internal.meaning.Result;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.recognise.Valuing.Values;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A number that a paper gives for a derived quantity.
 *
 * @param name the paper's for the quantity, or for the one that it is derived from
 * @param settings the values that belong to this number alone
 */
record Figure(
    Line line,
    String subject,
    String name,
    String quantity,
    Syntax number,
    Map<String, String> settings) {

  private static final double ROUNDED_INPUTS = 0.01;

  /** A quantity that authors print for another, and the words for it. */
  record Mistaken(String quantity, String words) {}

  /**
   * Judges it under each set of values.
   *
   * @param sure whether the page ties it to the paper's values
   * @param mistaken what it must not be, once the paper's convention is known
   * @param sibling a number of the same quantity beside it, for other settings
   */
  void judge(Desk desk, boolean sure, List<Mistaken> mistaken, Optional<Figure> sibling) {
    Edition edition = desk.study().printed();
    Valuing valuing = new Valuing(desk);
    List<String> needed = edition.dependencies(quantity).orElse(List.of());
    List<Values> complete = new ArrayList<>();
    List<String> missing = List.of();
    for (Values given : valuing.all(settings)) {
      Values values = valuing.uncontrolled(given, needed);
      List<String> lacking =
          needed.stream().filter(own -> !values.byName().containsKey(own)).toList();
      missing = missing.isEmpty() && complete.isEmpty() ? lacking : missing;
      complete(values, lacking, needed, valuing, edition).ifPresent(complete::add);
    }
    for (Values values : complete) {
      if (edition.fit(claim(quantity, values, needed, valuing)).holds()) {
        record(desk, claim(quantity, values, needed, valuing), values.convention(), true);
        return;
      }
    }
    for (Mistaken other : digits() >= 2 || isConstant(edition) ? mistaken : List.<Mistaken>of()) {
      for (Values values : complete) {
        if (edition.fit(claim(other.quantity, values, needed, valuing)).holds()) {
          record(
              desk,
              claim(quantity, values, needed, valuing),
              Valuing.join(values.convention(), other.words),
              false);
          return;
        }
      }
    }
    if (sibling.isPresent() && compare(sibling.get(), mistaken, needed, valuing, desk)) {
      return;
    }
    Optional<Values> main =
        complete.stream()
            .findFirst()
            .filter(
                values ->
                    values.convention().isEmpty()
                        && needed.stream().noneMatch(values.guessed()::contains));
    if (main.isPresent()
        && (sure || isConstant(edition))
        && edition.fit(claim(quantity, main.get(), needed, valuing)).tried()) {
      refute(desk, main.get(), needed, valuing);
    } else {
      desk.skip(
          line,
          subject,
          complete.isEmpty() && !missing.isEmpty()
              ? "no value was found for " + Desk.listed(missing)
              : "it is not clear which values it was computed for");
    }
  }

  private void refute(Desk desk, Values values, List<String> needed, Valuing valuing) {
    Edition edition = desk.study().printed();
    String claim = claim(quantity, values, needed, valuing);
    String loosely =
        quantity
            + " ~ "
            + Text.of(number)
            + " within "
            + 100 * ROUNDED_INPUTS
            + "%"
            + valuing.clause(values, needed, false);
    if (edition.fit(loosely).holds()) {
      desk.results()
          .add(
              new Result.Open(
                  desk.origin(line, subject),
                  desk.study(),
                  new Reading(edition, claim, "", List.of(number)),
                  "it is off by less than 1%, which rounding of the printed parameter values could explain"));
    } else {
      record(desk, claim, values.convention(), false);
    }
  }

  /** A value that the quantity does not depend on may be anything. */
  private Optional<Values> complete(
      Values values, List<String> lacking, List<String> needed, Valuing valuing, Edition edition) {
    if (lacking.isEmpty()) {
      return Optional.of(values);
    }
    Map<String, String> any = new LinkedHashMap<>();
    lacking.forEach(own -> any.put(own, "1/2"));
    boolean independent =
        !quantity.contains("@endemic")
            && isConstant(quantity + valuing.clause(values, needed, true), edition);
    return independent
        ? Optional.of(values.with(any, ""))
        : lacking.size() == 1 ? valuing.withMisnamed(values, lacking.get(0)) : Optional.empty();
  }

  private boolean isConstant(Edition edition) {
    return !quantity.contains("@endemic") && isConstant(quantity, edition);
  }

  private static boolean isConstant(String query, Edition edition) {
    Optional<List<Double>> one = edition.numbers(query, 0);
    return one.isPresent()
        && edition
            .numbers(query, 1)
            .filter(other -> Sides.agree(one.get().get(0), other.get(0)))
            .isPresent();
  }

  private int digits() {
    return Text.of(number).replaceAll("e.*|\\D", "").replaceFirst("^0+", "").length();
  }

  /** A whole number is exact, and a fraction is taken as rounded. */
  private String claim(String what, Values values, List<String> needed, Valuing valuing) {
    String printed = Text.of(number);
    String tolerance = printed.contains("/") || printed.matches("-?[1-9]") ? " within 1%" : "";
    return (printed.equals("0")
            ? "given values, " + what + " = 0"
            : what + " ~ " + printed + tolerance)
        + valuing.clause(values, needed, false);
  }

  private void record(Desk desk, String claim, String convention, boolean fits) {
    desk.claim(
        desk.origin(line, subject),
        List.of(new Reading(desk.study().printed(), claim, convention, List.of(number))),
        Stance.ASSERTED,
        fits,
        Set.of(name));
  }

  /**
   * Where one value is not given, a sibling fixes it, and this number can still be checked against
   * that one. It is refuted only if the two agree as values of the mistaken quantity.
   */
  private boolean compare(
      Figure sibling, List<Mistaken> mistaken, List<String> needed, Valuing valuing, Desk desk) {
    Edition edition = desk.study().printed();
    Values given = valuing.all(sibling.settings).get(0);
    Values base = valuing.uncontrolled(given, needed);
    List<String> open =
        needed.stream()
            .filter(own -> !base.byName().containsKey(own) || given.guessed().contains(own))
            .toList();
    Optional<Double> target = edition.numbers(Text.of(sibling.number), 0).map(all -> all.get(0));
    List<Mistaken> candidates = new ArrayList<>(List.of(new Mistaken(quantity, "")));
    candidates.addAll(mistaken);
    for (Mistaken candidate :
        open.size() == 1 && target.isPresent() ? candidates : List.<Mistaken>of()) {
      UnivariateFunction gap =
          exponent ->
              edition
                  .numbers(
                      candidate.quantity
                          + valuing.clause(
                              base.with(Map.of(open.get(0), decimal(exponent)), ""), needed, true),
                      0)
                  .map(all -> all.get(0) - target.get())
                  .orElse(Double.NaN);
      if (gap.value(-12) * gap.value(12) < 0) {
        String value = decimal(new BrentSolver(1e-7).solve(200, gap, -12, 12));
        Values values =
            base.with(settings, "")
                .with(
                    Map.of(open.get(0), value),
                    Valuing.join(
                        base.convention(),
                        "with "
                            + open.get(0)
                            + " = "
                            + value
                            + ", for which no value is given, as the number "
                            + Text.of(sibling.number)
                            + " implies"));
        if (edition.fit(claim(candidate.quantity, values, needed, valuing)).holds()) {
          record(
              desk,
              claim(quantity, values, needed, valuing),
              Valuing.join(values.convention(), candidate.words),
              candidate.words.isEmpty());
          return true;
        }
      }
    }
    return false;
  }

  private static String decimal(double exponent) {
    return String.format(Locale.ROOT, "%.5e", Math.pow(10, exponent));
  }
}
