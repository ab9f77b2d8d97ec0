package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Definitions;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Binder;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Edition;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;

/** The rate of change of a total, of a Lyapunov function, or of a linearised system's variable. */
final class Rates implements Recogniser {
  private static final Pattern FUNCTION = Pattern.compile("(?i)l[yi]apunov|function|consider");

  @Override
  public boolean line(Line line, Desk desk) {
    Optional<Syntax> left = line.isEquation() ? desk.formula(line.left()) : Optional.empty();
    Optional<String> head = left.flatMap(Shapes::rateOf).flatMap(Shapes::head);
    if (head.isEmpty()) {
      return false;
    }
    String name = head.get();
    Optional<String> namesake = functionNamedLikeAState(name, desk);
    if (namesake.isPresent()) {
      for (Syntax formula : Sides.formulas(line, desk)) {
        desk.ask(
            line,
            new Question("the derivative of the function " + name, Stance.DOUBTED, formula)
                .or("@dot(" + namesake.get() + ") = #0", ""));
      }
      Inequalities.links(line, desk);
      return true;
    }
    List<Syntax> formulas = new ArrayList<>(Sides.formulas(line, desk));
    formulas.removeIf(
        formula ->
            Shapes.head(formula).filter(own -> !desk.study().system().declares(own)).isPresent());
    line.equalSides().stream()
        .filter(side -> side.spelling().equals("0"))
        .forEach(side -> desk.formula(side).ifPresent(formulas::add));
    boolean total = Definitions.stem(name).equals("N") && !desk.study().isState(name);
    if (total
        && desk.definition(name).isEmpty()
        && !desk.study().system().abbreviations().containsKey(name)
        && !formulas.isEmpty()) {
      settleTotal(name, formulas.get(formulas.size() - 1), desk);
    }
    Binder binder = desk.binder();
    Optional<String> rate = Edition.attempt(() -> binder.text(left.get()));
    if (rate.isEmpty() || binder.unknown().containsKey(name) || formulas.isEmpty()) {
      Sides.skipIfUnread(line, desk, "a rate of change");
      if (desk.results().isEmpty() && line.displayed()) {
        desk.skip(line, "a rate of change", "no formula was found for `" + name + "`");
      }
      return true;
    }
    Optional<Desk.Displacements> linear =
        desk.noted("displacements", Desk.Displacements.class, 0)
            .filter(own -> rate.get().contains("@J["));
    boolean sum = total || desk.study().totals().containsKey(name);
    boolean vanishes = formulas.stream().allMatch(Shapes::isZero);
    Stance stance =
        vanishes && !sum
            ? Stance.OPTIONAL
            : desk.study().system().declares(name) && !desk.study().totals().containsKey(name)
                ? Stance.UNSURE
                : line.displayed() || sum ? Stance.ASSERTED : Stance.DOUBTED;
    for (Syntax formula : formulas) {
      String subject =
          sum
              ? "the rate of the total " + name
              : desk.study().isState(name)
                  ? "the equation of " + name
                  : linear.isPresent()
                          && linear.get().byState().containsValue(desk.text(name).orElse(""))
                      ? "the linearised equation of " + name
                      : "the derivative of " + name;
      Question question =
          new Question(
                  subject, vanishes ? stance.atMost(Stance.DOUBTED) : stance, left.get(), formula)
              .or("#0 = #1", "");
      // The constants of a function may be arbitrary, but a state of another system is no constant.
      binder.unknown().entrySet().stream()
          .filter(
              own ->
                  desk.systems().all().stream()
                      .noneMatch(system -> system.states().contains(own.getKey())))
          .forEach(own -> question.meaning(own.getKey(), own.getValue()));
      linear.ifPresent(own -> question.at(List.of(own.place())));
      if (desk.study().isParameter(name)) {
        question.meaning(
            name, desk.study().let(name, String.join(" + ", desk.study().population(name))));
      }
      if (!sum
          && linear.isEmpty()
          && desk.study().isState(name)
          && Collections.disjoint(Shapes.names(formula), desk.study().infected())) {
        question.at(List.of(Place.Usual.ANYWHERE));
        List<String> empty = desk.study().infected().stream().map(state -> state + " = 0").toList();
        question.orWith("#0 = #1", "without infection", String.join(", ", empty));
      }
      desk.ask(line, sum ? question.aboutTheEquations() : question);
    }
    Inequalities.links(line, desk);
    return true;
  }

  /** Fonts are not kept, so a Lyapunov function may have the letter of a state. */
  private static Optional<String> functionNamedLikeAState(String name, Desk desk) {
    return desk.definitions().of(name).stream()
        .filter(
            defined ->
                desk.study().isState(name)
                    && defined.position() > Math.max(desk.section(), desk.study().system().end())
                    && defined.position() < desk.position())
        .filter(defined -> desk.at(defined.position()).mentions(FUNCTION, 1))
        .flatMap(defined -> desk.formula(defined.side()).stream())
        .filter(body -> Shapes.terms(body).size() > 1)
        .reduce((first, second) -> second)
        .flatMap(desk::text);
  }

  /** A total that is never defined is the sum for which its equation holds, if there is one. */
  private static void settleTotal(String name, Syntax rate, Desk desk) {
    List<String> states = desk.study().states();
    Set<List<String>> sums = new LinkedHashSet<>(List.of(desk.study().population(name), states));
    states.forEach(out -> sums.add(states.stream().filter(state -> !state.equals(out)).toList()));
    for (int i = 2; i < states.size() - 1; i++) {
      sums.addAll(List.of(states.subList(0, i), states.subList(i, states.size())));
    }
    for (List<String> sum : sums) {
      String text = String.join(" + ", sum);
      if (desk.test(
              new Question("", Stance.OPTIONAL, rate)
                  .meaning(name, text)
                  .or("@dot(" + text + ") = #0", ""))
          .isPresent()) {
        desk.mean(name, desk.study().let(name, text), "");
        return;
      }
    }
  }
}
