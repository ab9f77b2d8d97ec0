package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Definitions;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Edition;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;

/** The right and left null vectors at R0 = 1, at whatever scale the paper gives them. */
final class NullVectors implements Recogniser {
  private static final Pattern CUE = Pattern.compile("(?i)eigen ?-?vector|null vector");
  private static final Pattern SIDE =
      Pattern.compile("(?i)\\b(right|left)\\W+(\\w+\\W+)?(eigen ?-?vector|null vector)");
  private static final List<Place> THRESHOLD = List.of(Place.Usual.THRESHOLD);

  /**
   * The paper's vector is the derived one times {@code factor}.
   *
   * @param vector {@code @w} or {@code @v}
   */
  record Scale(String vector, String letter, String factor) {}

  @Override
  public boolean line(Line line, Desk desk) {
    String head = line.isEquation() ? desk.head(line.left()) : "";
    String letter = Definitions.stem(head);
    if (!letter.matches("[wvuUWVrlLRyz]|nu|omega|upsilon")
        || (desk.study().system().declares(head) && !Definitions.subscript(head).isEmpty())
        || !desk.mentions(CUE, 3)) {
      return false;
    }
    List<String> order = desk.order();
    Optional<Syntax.Listing> tuple =
        line.last().has(",", "\\begin")
            ? desk.formula(line.last())
                .flatMap(Sides::list)
                .filter(list -> list.items().size() == order.size())
            : Optional.empty();
    if (tuple.isPresent()) {
      return whole(line, letter, tuple.get(), desk);
    } else if (!Definitions.subscript(head).matches("[1-9]\\d?")
        || Integer.parseInt(Definitions.subscript(head)) > order.size()) {
      return line.last().has(",");
    }
    if (desk.noted("scale " + letter, Scale.class, desk.position() - 1500).isEmpty()) {
      List<Optional<String>> entries =
          IntStream.rangeClosed(1, order.size())
              .mapToObj(i -> component(letter + "_" + i, desk))
              .toList();
      if (settle(letter, entries, line, desk).isEmpty()) {
        desk.skip(
            line,
            "a null vector",
            "no scale was found at which it agrees with a derived null vector");
        return true;
      }
    }
    Optional<Syntax> value = desk.formula(line.equalSides().get(line.equalSides().size() - 1));
    boolean itself = value.flatMap(Shapes::name).filter(head::equals).isPresent();
    for (Side side :
        value.isEmpty() || itself
            ? List.<Side>of()
            : line.sides().subList(0, line.equalSides().size())) {
      String name = desk.head(side);
      desk.quantity(name)
          .ifPresent(
              meant ->
                  desk.ask(
                      line,
                      new Question(
                              "the component " + name + " of a null vector",
                              Stance.ASSERTED,
                              value.get())
                          .or(meant.text() + " = #0", "")
                          .at(THRESHOLD)
                          .withDerivatives()
                          .defining(name)));
    }
    return true;
  }

  /** A component that is defined by itself, or not at all, is free. */
  private static Optional<String> component(String name, Desk desk) {
    return desk.definitions().of(name).stream()
        .filter(
            defined ->
                Math.abs(defined.position() - desk.position()) < 1500
                    && defined.position() >= desk.position())
        .findFirst()
        .flatMap(defined -> defined.body(desk.study().notation()))
        .map(body -> Edition.attempt(() -> desk.binder().text(body)))
        .orElseGet(() -> Optional.of(desk.study().variable(name, false)));
  }

  private static boolean whole(Line line, String letter, Syntax.Listing tuple, Desk desk) {
    if (tuple.items().stream()
        .allMatch(item -> Shapes.name(item).isPresent() || Shapes.isZero(item))) {
      return true;
    }
    List<Optional<String>> entries =
        tuple.items().stream()
            .map(item -> Edition.attempt(() -> desk.binder().text(item)))
            .toList();
    Optional<Scale> scale = settle(letter.toLowerCase(Locale.ROOT), entries, line, desk);
    if (scale.isEmpty()) {
      desk.skip(
          line,
          "a null vector",
          "no scale was found at which it agrees with a derived null vector");
      return true;
    }
    String derived =
        Sides.listOf(
            desk.order(), state -> scale.get().vector + "[" + state + "]*" + scale.get().factor);
    desk.ask(
        line,
        new Question("a null vector", Stance.ASSERTED, tuple)
            .or(derived + " = #0", "")
            .at(THRESHOLD)
            .withDerivatives()
            .withFreeNames());
    return true;
  }

  /**
   * Takes the side and the scale at which the most entries are right, and gives the names their
   * meaning.
   */
  private static Optional<Scale> settle(
      String letter, List<Optional<String>> entries, Line line, Desk desk) {
    if (desk.study().bifurcation(Optional.empty()).isEmpty()) {
      return Optional.empty();
    }
    Edition edition = desk.study().printed();
    List<String> order = desk.order();
    List<Double> printed =
        entries.stream()
            .map(
                entry ->
                    entry
                        .flatMap(text -> edition.numbers(text + " at @threshold", 0))
                        .map(all -> all.get(0))
                        .orElse(Double.NaN))
            .toList();
    String said =
        SIDE.matcher(desk.paper().text(desk.position() - 400, desk.position()))
            .results()
            .reduce((first, second) -> second)
            .map(match -> match.group(1))
            .orElse("right");
    Optional<Scale> best = Optional.empty();
    double most = 1;
    for (String vector :
        said.equalsIgnoreCase("left") ? List.of("@v", "@w") : List.of("@w", "@v")) {
      List<Double> derived =
          edition
              .numbers(Sides.listOf(order, state -> vector + "[" + state + "]"), 0)
              .orElse(List.of());
      for (int k = 0; k < derived.size(); k++) {
        double factor = printed.get(k) / derived.get(k);
        boolean free = entries.get(k).filter(text -> text.matches("\\w+")).isPresent();
        double right =
            IntStream.range(0, order.size())
                    .filter(i -> Sides.agree(printed.get(i), factor * derived.get(i)))
                    .count()
                + (free ? 0.5 : 0);
        if (Double.isFinite(factor) && factor != 0 && right > most + (most == 1 ? 0.5 : 0)) {
          most = right;
          String text =
              "(" + entries.get(k).orElseThrow() + ")/" + vector + "[" + order.get(k) + "]";
          best = Optional.of(new Scale(vector, letter, text));
        }
      }
    }
    best =
        best.map(
            scale ->
                new Scale(scale.vector, letter, desk.study().let("scale_" + letter, scale.factor)));
    best.ifPresent(
        scale -> {
          desk.note("scale " + letter, scale);
          desk.note("scale of " + scale.vector, scale);
          List<String> meant = new ArrayList<>();
          order.forEach(state -> meant.add(scale.vector + "[" + state + "]*" + scale.factor));
          for (int i = 0; i < order.size(); i++) {
            String name = letter + "_" + (i + 1);
            desk.meanAfter(
                name,
                entries.get(i).filter(name::equals).orElse(meant.get(i)),
                line.position() + 1500);
          }
        });
    return best;
  }
}
