package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.episym.core.internal.paper.Block;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;

/**
 * A sign or a bound. An inequality is a condition as often as a result, and rests on assumptions
 * that the page does not repeat, so it is confirmed where it holds and never refuted.
 */
final class Inequalities implements Recogniser {

  @Override
  public boolean line(Line line, Desk desk) {
    boolean supposed = line.signs().size() == 1 && Conditions.isIntroduced(line, desk);
    if (!supposed
        && !(desk.paper().isIn(Block.Kind.THEOREM, line.position()) && !line.isEquation())
        && !comparisonBound(line, desk)) {
      links(line, desk);
    }
    return false;
  }

  static void links(Line line, Desk desk) {
    for (int i = 0; i < line.signs().size(); i++) {
      Optional<String> sign = Conditions.sign(line.signs().get(i));
      if (sign.isEmpty()) {
        continue;
      }
      boolean rate =
          line.left().has("\\dot", "'")
              || line.left().spelling().matches("\\\\frac\\{d.*\\{dt\\}.*");
      Optional<Syntax> left = desk.formula(line.sides().get(i));
      Optional<Syntax> right = desk.formula(line.sides().get(i + 1));
      if (left.isPresent() && right.isPresent() && !isEvident(left.get(), right.get(), desk)) {
        Stance stance = rate && line.displayed() ? Stance.UNSURE : Stance.OPTIONAL;
        String statement = "#0 " + sign.get() + " #1";
        Question question =
            new Question(
                    rate ? "a bound on a rate" : "an inequality", stance, left.get(), right.get())
                .or(statement, "")
                .literally();
        for (String premise : premises(line, desk)) {
          question.or(statement + " if " + premise, "where " + premise);
        }
        boolean threshold =
            desk.study().bifurcates()
                && line.left().spelling().matches(".*[abAB].*")
                && desk.noted("scale of @w", Object.class, desk.section()).isPresent();
        desk.ask(line, threshold ? question.at(List.of(Place.Usual.THRESHOLD)) : question);
      }
    }
  }

  /** That a state or a parameter is positive is the model's assumption, and no result. */
  private static boolean isEvident(Syntax left, Syntax right, Desk desk) {
    for (Syntax side : List.of(left, right)) {
      String head = Shapes.head(side).orElse("");
      boolean plain =
          Shapes.names(side).isEmpty()
              || (side.bare() instanceof Syntax.Name
                  && (desk.study().system().declares(head)
                      || desk.definition(head).isEmpty()
                      || desk.isCoordinate(head)
                      || head.matches("N(_.+)?")))
              || (side.bare() instanceof Syntax.Apply && desk.study().system().declares(head));
      if (!plain && desk.text(side).isPresent()) {
        return false;
      }
    }
    return true;
  }

  private static List<String> premises(Line line, Desk desk) {
    List<String> premises = new ArrayList<>();
    String sentence = desk.paper().sentence(line.position());
    List<Line> stated = new ArrayList<>(desk.paper().linesIn(sentence));
    stated.removeIf(
        other -> other.position() == line.position() || !Conditions.isIntroduced(other, desk));
    stated.addAll(Conditions.cited(sentence, desk));
    List<String> conditions =
        stated.stream().flatMap(other -> Conditions.of(other, desk).stream()).toList();
    if (!conditions.isEmpty()) {
      premises.add(String.join(" and ", conditions));
    }
    desk.noted("region", Regions.Region.class, 0)
        .filter(
            region ->
                region.position() != line.position()
                    && desk.formula(line.left()).filter(Shapes::differentiates).isPresent())
        .ifPresent(
            region ->
                premises.add(
                    String.join(
                        " and ",
                        Stream.concat(Stream.of(region.condition()), conditions.stream())
                            .toList())));
    return premises;
  }

  /**
   * N(t) &lt;= K + (N(0) - K) exp(-m t). The bound solves a linear equation from N(0), so by
   * comparison it holds if N never grows faster than that equation.
   */
  private static boolean comparisonBound(Line line, Desk desk) {
    int last = line.signs().size() - 1;
    if (last < 0
        || !line.signs().get(last).equals("\\le")
        || !line.last().spelling().matches(".*(e\\^\\{-|exp).*t.*")) {
      return false;
    }
    String name = desk.head(line.sides().get(last));
    Optional<String> bounded = name.isEmpty() ? Optional.empty() : desk.text(name);
    Optional<Syntax> bound = desk.formula(line.last());
    if (bounded.isEmpty() || bound.isEmpty()) {
      return false;
    }
    String start = desk.study().variable(name + "_start", false);
    Syntax formula =
        Shapes.replaced(
            bound.get(),
            part ->
                (part instanceof Syntax.Apply call && call.function().equals(name))
                        || Shapes.name(part).filter((name + "_0")::equals).isPresent()
                    ? Optional.of(new Syntax.Name(name + "_start", part.span()))
                    : Optional.empty());
    String time = desk.study().variable("time", false);
    Question linear =
        new Question("", Stance.OPTIONAL, formula)
            .or("diff(#0, T, T, T)*diff(#0, T) = diff(#0, T, T)^2".replace("T", time), "");
    Question question =
        new Question("a bound on " + name + " in time", Stance.UNSURE, formula)
            .or(
                "@dot(" + bounded.get() + ") <= diff(#0, " + time + ") and #0 >= " + bounded.get(),
                "the bound as the solution of a comparison equation")
            .with(List.of(time + " = 0", start + " = " + bounded.get()));
    List.of(linear, question)
        .forEach(own -> own.meaning(name + "_start", start).meaning("t", time).literally());
    if (desk.test(linear).isPresent()) {
      desk.ask(line, question);
    }
    return true;
  }
}
