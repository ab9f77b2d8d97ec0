package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Definitions;
import org.episym.core.internal.system.Rate;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Result;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.meaning.Study;

/** Compares a reduced, rescaled or renamed system with its parent, equation by equation. */
final class DerivedSystem {
  private static final Pattern CUE =
      Pattern.compile(
          "(?i)reduc|re-?writ|written|becomes?|scal|normali[sz]|equivalent|transform|change of|in terms of");

  private final Study child;
  private final IntFunction<Desk> desks;
  private final Desk first;
  private final Map<String, String> meanings = new LinkedHashMap<>();

  /** The desks are the parent's. */
  DerivedSystem(Study child, IntFunction<Desk> desks) {
    this.child = child;
    this.desks = desks;
    this.first = desks.apply(child.system().position());
    child.states().forEach(state -> inParent(state).ifPresent(text -> meanings.put(state, text)));
  }

  /** A small letter for a capital is its share of the total, unless the paper says otherwise. */
  private Optional<String> inParent(String state) {
    Study parent = first.study();
    String capital = state.substring(0, 1).toUpperCase(Locale.ROOT) + state.substring(1);
    String total = ("N_" + Definitions.subscript(state)).replaceFirst("_$", "");
    Optional<String> stated = first.text(state);
    return stated.isPresent() || !parent.isState(capital)
        ? stated
        : first
            .text(total)
            .or(() -> first.text("N"))
            .map(size -> parent.let(state, capital + "/" + size));
  }

  boolean onlyRenames() {
    return Set.copyOf(meanings.values()).equals(Set.copyOf(first.study().states()));
  }

  boolean hasStrayNames() {
    return child.system().parameters().keySet().stream()
        .anyMatch(name -> first.text(name).isEmpty());
  }

  /** None if it is a variant, or no relation of the parent at all. */
  List<Result> results() {
    List<String> states = first.study().states();
    if (meanings.size() < child.states().size()
        || Set.copyOf(states).equals(meanings.keySet())
        || child.states().size() > states.size()) {
      return List.of();
    }
    List<Line> lines = child.system().lines();
    long holding =
        lines.stream()
            .filter(
                line ->
                    question(line, Stance.OPTIONAL)
                        .flatMap(desks.apply(line.position())::test)
                        .isPresent())
            .count();
    boolean cued = first.mentions(CUE, 1);
    if (holding == 0 || (!cued && states.containsAll(child.states()))) {
      return List.of();
    }
    boolean sure = cued && 2 * holding > lines.size() && !states.containsAll(child.states());
    List<Result> results = new ArrayList<>();
    for (Line line : lines) {
      Desk desk = desks.apply(line.position());
      Stance stance =
          !sure
              ? Stance.UNSURE
              : child.states().size() == states.size() ? Stance.ASSERTED : Stance.DOUBTED;
      question(line, stance).ifPresent(question -> desk.ask(line, question));
      results.addAll(desk.results());
    }
    return results;
  }

  private Optional<Question> question(Line line, Stance stance) {
    return Rate.of(line)
        .filter(rate -> meanings.containsKey(rate.state()))
        .flatMap(
            rate ->
                first
                    .formula(rate.side())
                    .map(
                        (Syntax side) -> {
                          Question question =
                              new Question("the equation of " + rate.state(), stance, side)
                                  .or("@dot(" + meanings.get(rate.state()) + ") = #0", "")
                                  .aboutTheEquations();
                          meanings.forEach(question::meaning);
                          return question;
                        }));
  }
}
