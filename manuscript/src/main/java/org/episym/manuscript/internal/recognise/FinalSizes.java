package org.episym.manuscript.internal.recognise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.meaning.Study;

/** First integrals, the peak and the final size of an outbreak in a closed population. */
final class FinalSizes implements Recogniser {
  @Override
  public boolean line(Line line, Desk desk) {
    Study study = desk.study();
    if (!line.isEquation()
        || !line.toString().matches("(?s).*(infty|_\\{0\\}|\\(0\\)|max).*")
        || study.sizes().isEmpty()
        || line.sides().stream().anyMatch(side -> side.has("\\lim"))
        || study.infected().size() != 1) {
      return false;
    }
    List<Syntax> sides =
        line.sides().subList(0, 1 + line.equalSides().size()).stream()
            .flatMap(side -> desk.formula(side).stream())
            .map(FinalSizes::withoutCalls)
            .toList();
    String infected = study.infected().get(0);
    if (sides.size() > 1
        && Shapes.name(sides.get(0))
            .filter(name -> name.matches(infected + "_(max|m|peak)"))
            .isPresent()) {
      peak(line, sides.get(sides.size() - 1), infected, desk);
      return true;
    }
    List<Syntax> known =
        sides.stream()
            .filter(
                side ->
                    Shapes.name(side)
                        .filter(
                            name ->
                                desk.marked(name).isEmpty()
                                    && !study.isState(name)
                                    && !name.equals("N"))
                        .isEmpty())
            .toList();
    Set<String> names =
        known.stream().flatMap(side -> Shapes.names(side).stream()).collect(Collectors.toSet());
    boolean last = study.states().stream().anyMatch(state -> names.contains(state + "_inf"));
    boolean moving =
        study.states().stream().anyMatch(names::contains)
            && study.states().stream().anyMatch(state -> names.contains(state + "_0"));
    if (known.size() < 2
        || last == moving
        || names.size() < 3
        || known.stream().anyMatch(Shapes::differentiates)) {
      return last;
    }
    for (Syntax side : known.subList(1, known.size())) {
      relation(line, known.get(0), side, infected, last, desk);
    }
    return true;
  }

  private static Syntax withoutCalls(Syntax formula) {
    return Shapes.replaced(
        formula,
        part ->
            part instanceof Syntax.Apply call
                    && !Shapes.isBuiltIn(call)
                    && call.arguments().size() == 1
                ? Optional.of(
                    new Syntax.Name(
                        call.function() + (Shapes.isZero(call.arguments().get(0)) ? "_0" : "_inf"),
                        call.span()))
                : Optional.empty());
  }

  /**
   * A state starts empty unless it is the first, is infected, or has a named initial value here.
   */
  private static Map<String, String> initial(Set<String> names, String infected, Study study) {
    Map<String, String> initial = new HashMap<>();
    for (String state : study.states()) {
      boolean named =
          state.equals(infected)
              || state.equals(study.states().get(0))
              || names.contains(state + "_0");
      initial.put(state, named ? study.variable(state + "_0", false) : "0");
    }
    return initial;
  }

  /**
   * A relation G = 0 between the start and the end holds if G - cI is constant along solutions, for
   * the constant c that makes it 0 at the start, since I ends at 0.
   */
  private static void relation(
      Line line, Syntax left, Syntax right, String infected, boolean last, Desk desk) {
    Study study = desk.study();
    Syntax gap =
        new Syntax.Binary(
            Syntax.Operator.MINUS, left, new Syntax.Group(right, false, right.span()), line.span());
    Map<String, String> initial = initial(Shapes.names(gap), infected, study);
    Map<String, String> now = new HashMap<>();
    Map<String, String> then = new HashMap<>();
    initial.forEach(
        (state, value) -> {
          now.putAll(Map.of(state + "_inf", state, state + "_0", value));
          then.putAll(Map.of(state + "_inf", value, state + "_0", value, state, value));
        });
    String total = study.states().stream().map(initial::get).collect(Collectors.joining(" + "));
    boolean sized = study.isParameter("N");
    List.of(now, then).forEach(meanings -> meanings.putAll(sized ? Map.of() : Map.of("N", total)));
    String start = desk.binder(then).text(gap);
    String seed = initial.getOrDefault(infected, "0");
    String rate = "@f[" + infected + "]";
    Stance stance =
        line.displayed() && line.toString().matches("(?s).*\\\\(ln|log).*") && !sized
            ? Stance.ASSERTED
            : Stance.UNSURE;
    Question question =
        new Question(last ? "a final-size relation" : "a first integral", stance, left, right)
            .literally();
    now.forEach(question::meaning);
    question.or(
        "@dot(#0 - #1) = "
            + (last ? "(" + start + ")/" + seed + "*" + rate : "0 and " + start + " = 0"),
        "");
    question.orWith(
        "diff(@dot(#0 - #1)/" + rate + ", " + study.states().get(0) + ") = 0 and " + start + " = 0",
        "the first infected neglected",
        seed + " = 0");
    desk.ask(line, question);
  }

  /** The peak is constant along solutions, and equals I where I stops growing. */
  private static void peak(Line line, Syntax formula, String infected, Desk desk) {
    Study study = desk.study();
    String first = study.states().get(0);
    Map<String, String> now = new HashMap<>(Map.of(infected + "_0", infected, first + "_0", first));
    now.putAll(study.isParameter("N") ? Map.of() : Map.of("N", first + " + " + infected));
    Map<String, String> top = new HashMap<>(now);
    String turning = first + " - @f[" + infected + "]/diff(@f[" + infected + "], " + first + ")";
    top.replaceAll((name, text) -> text.replaceFirst("^" + first + "\\b", turning));
    Question question = new Question("the peak", Stance.UNSURE, formula).literally();
    now.forEach(question::meaning);
    desk.ask(
        line,
        question.or("@dot(#0) = 0 and " + desk.binder(top).text(formula) + " = " + infected, ""));
  }
}
