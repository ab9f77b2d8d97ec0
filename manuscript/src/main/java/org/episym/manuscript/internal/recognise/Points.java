package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Binder;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Edition;
import org.episym.manuscript.internal.meaning.Marks;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.meaning.Trial;

/**
 * An equilibrium printed as a tuple. It also tells what its name and its marks mean from there on.
 */
final class Points implements Recogniser {
  static final Pattern CUE =
      Pattern.compile("(?i)equil+i|steady|\\bDFE\\b|(fixed|critical|stationary|rest) point");
  private static final Pattern INITIAL =
      Pattern.compile("(?i)initial (condition|value|state|data|point)s?\\W*(\\w+\\W+){0,4}$");

  /**
   * @param states the one that each entry belongs to
   */
  record Tuple(
      String name, List<String> states, Syntax.Listing entries, List<Syntax.Listing> all) {}

  static Optional<Tuple> tuple(Line line, Desk desk) {
    List<Syntax.Listing> lists = new ArrayList<>();
    String name = "";
    for (Side side : line.sides()) {
      Optional<Syntax> formula = side.has(",", "\\begin") ? desk.formula(side) : Optional.empty();
      if (formula.orElse(null) instanceof Syntax.Apply call && !Shapes.isBuiltIn(call)) {
        name = call.function();
        lists.add(new Syntax.Listing(call.arguments(), call.span()));
      } else if (formula.flatMap(Sides::list).isPresent()) {
        lists.add(formula.flatMap(Sides::list).get());
      } else if (desk.head(side).isEmpty()) {
        return Optional.empty();
      } else {
        name = desk.head(side);
      }
    }
    if (lists.isEmpty() || !line.signs().stream().allMatch(sign -> sign.matches("=|\\\\approx"))) {
      return Optional.empty();
    }
    Syntax.Listing entries = lists.get(lists.size() - 1);
    List<String> named =
        lists.get(0).items().stream()
            .flatMap(item -> stateOf(item, desk).stream())
            .distinct()
            .toList();
    List<String> states = named.size() == lists.get(0).items().size() ? named : desk.order();
    return states.size() == entries.items().size()
        ? Optional.of(new Tuple(name, states, entries, lists))
        : Optional.empty();
  }

  private static Optional<String> stateOf(Syntax entry, Desk desk) {
    return Shapes.name(entry)
        .flatMap(
            name ->
                desk.study().isState(name)
                    ? Optional.of(name)
                    : Marks.of(name, desk.study().states()).map(Marks.Marked::base));
  }

  private static Optional<String> markOf(Syntax entry, Desk desk) {
    return Shapes.name(entry)
        .filter(name -> !desk.study().system().declares(name))
        .flatMap(name -> Marks.of(name, desk.study().states()))
        .map(Marks.Marked::mark);
  }

  @Override
  public boolean line(Line line, Desk desk) {
    Optional<Tuple> found = tuple(line, desk);
    if (found.isEmpty()) {
      return false;
    }
    Tuple tuple = found.get();
    List<Syntax> entries = tuple.entries.items();
    boolean cued =
        desk.mentions(CUE, 1) || (desk.inSection(CUE) && tuple.name.matches("[EPXQTx](_.+)?"));
    boolean variables =
        entries.stream()
            .allMatch(entry -> Shapes.name(entry).filter(desk.study()::isState).isPresent());
    if (variables
        || INITIAL.matcher(desk.paper().before(line)).find()
        || tuple.name.matches("[FVf]")) {
      return variables || !cued;
    }
    Set<String> empty = new LinkedHashSet<>();
    List<Integer> explicit = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      if (Shapes.isZero(entries.get(i))) {
        empty.add(tuple.states.get(i));
      } else if (markOf(entries.get(i), desk).isEmpty()
          || !stateOf(entries.get(i), desk).equals(Optional.of(tuple.states.get(i)))) {
        explicit.add(i);
      }
    }
    boolean complete = explicit.size() + empty.size() == entries.size();
    Place place = place(tuple, empty, explicit.isEmpty(), desk);
    if (cued || !empty.isEmpty()) {
      locate(tuple, place, desk);
    }
    Stance stance = cued ? Stance.ASSERTED : Stance.OPTIONAL;
    if (complete) {
      whole(line, tuple, place, stance, desk);
    } else if (!empty.isEmpty() && !anyValues(line, tuple, desk)) {
      partly(line, tuple, place, explicit, stance, desk);
    } else if (empty.isEmpty() && !explicit.isEmpty()) {
      partly(line, tuple, place, explicit, stance, desk);
    }
    return true;
  }

  private static Place place(Tuple tuple, Set<String> empty, boolean onlyNames, Desk desk) {
    if (empty.isEmpty()) {
      boolean zero =
          markOf(tuple.entries.items().get(0), desk)
              .filter(mark -> mark.matches("0|o"))
              .isPresent();
      return onlyNames
              && (zero || desk.mentions(Desk.DISEASE_FREE, 0))
              && !desk.mentions(Desk.ENDEMIC, 0)
          ? Place.Usual.DISEASE_FREE
          : Place.Usual.ENDEMIC;
    }
    Optional<List<Double>> free =
        desk.study().printed().numbers(coordinates("@dfe", tuple.states), 0);
    boolean same = free.isPresent();
    for (int i = 0; same && i < tuple.states.size(); i++) {
      same = (free.get().get(i) == 0) == empty.contains(tuple.states.get(i));
    }
    return same ? Place.Usual.DISEASE_FREE : new Place.Face(empty);
  }

  private static String coordinates(String point, List<String> states) {
    return Sides.listOf(states, state -> point + "[" + state + "]");
  }

  private static void locate(Tuple tuple, Place place, Desk desk) {
    if (!tuple.name.isEmpty()) {
      desk.locate(tuple.name, place);
    }
    tuple.all.stream()
        .flatMap(list -> list.items().stream())
        .flatMap(entry -> markOf(entry, desk).stream())
        .distinct()
        .filter(mark -> !mark.equals("inf"))
        .forEach(mark -> desk.locate("^" + mark, place));
    desk.note("point", place);
  }

  private static void whole(Line line, Tuple tuple, Place place, Stance stance, Desk desk) {
    boolean all = tuple.states.size() == desk.study().states().size();
    Question question =
        new Question(subject(place), all ? stance : stance.atMost(Stance.DOUBTED), tuple.entries)
            .defining(tuple.name);
    if (!(place instanceof Place.Face)) {
      question.or(coordinates(desk.point(place), tuple.states) + " = #0", "");
    }
    Optional<Place> printed = printed(tuple, desk.binder());
    printed
        .filter(point -> all)
        .ifPresent(point -> question.or(desk.point(point) + " is equilibrium", ""));
    reordered(tuple, desk)
        .ifPresent(
            order ->
                question.or(
                    coordinates("@dfe", order) + " = #0",
                    "the states in the order " + String.join(", ", order)));
    Optional<Trial.Choice> held = desk.ask(line, question);
    if (held.isPresent() && place instanceof Place.Face) {
      locate(
          tuple,
          held.get().form().template().startsWith("[@dfe")
              ? Place.Usual.DISEASE_FREE
              : printed.orElse(place),
          desk);
    }
  }

  private static Optional<Place> printed(Tuple tuple, Binder binder) {
    return Edition.attempt(
        () -> {
          Map<String, String> coordinates = new LinkedHashMap<>();
          for (int i = 0; i < tuple.states.size(); i++) {
            coordinates.put(tuple.states.get(i), binder.text(tuple.entries.items().get(i)));
          }
          coordinates.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
          return new Place.Point(coordinates);
        });
  }

  /**
   * The order of the states in which the entries are the disease-free point, if no names give one.
   */
  private static Optional<List<String>> reordered(Tuple tuple, Desk desk) {
    List<String> left = new ArrayList<>(tuple.states);
    Optional<List<Double>> printed =
        desk.text(tuple.entries).flatMap(text -> desk.study().printed().numbers(text, 0));
    Optional<List<Double>> derived =
        desk.study().printed().numbers(coordinates("@dfe", tuple.states), 0);
    if (tuple.all.size() > 1 || printed.isEmpty() || derived.isEmpty()) {
      return Optional.empty();
    }
    List<String> order = new ArrayList<>();
    for (double value : printed.get()) {
      left.stream()
          .filter(state -> Sides.agree(value, derived.get().get(tuple.states.indexOf(state))))
          .findFirst()
          .ifPresent(order::add);
      left.removeAll(order);
    }
    return left.isEmpty() ? Optional.of(order) : Optional.empty();
  }

  /** A continuum, such as (S, 0, R). */
  private static boolean anyValues(Line line, Tuple tuple, Desk desk) {
    Map<String, String> free = new LinkedHashMap<>();
    for (Syntax entry : tuple.entries.items()) {
      stateOf(entry, desk).ifPresent(state -> free.put(Text.of(entry), state));
    }
    Optional<Place> point =
        printed(tuple, desk.binder(free))
            .filter(any -> tuple.states.size() == desk.study().states().size());
    return point.isPresent()
        && desk.ask(
                line,
                new Question("a family of equilibria", Stance.OPTIONAL)
                    .or(desk.point(point.get()) + " is equilibrium", "")
                    .literally())
            .isPresent();
  }

  private static void partly(
      Line line, Tuple tuple, Place place, List<Integer> explicit, Stance stance, Desk desk) {
    if (place.equals(Place.Usual.DISEASE_FREE)) {
      desk.ask(
          line,
          new Question(subject(place), stance, tuple.entries)
              .or(coordinates("@dfe", tuple.states) + " = #0", "")
              .defining(tuple.name));
    } else if (!explicit.isEmpty()) {
      Syntax printed =
          new Syntax.Listing(
              explicit.stream().map(tuple.entries.items()::get).toList(), tuple.entries.span());
      String states =
          Sides.listOf(explicit.stream().map(tuple.states::get).toList(), state -> state);
      desk.ask(
          line,
          new Question(subject(place), stance.atMost(Stance.DOUBTED), printed)
              .or(states + " = #0", "")
              .at(List.of(place))
              .defining(tuple.name));
    }
  }

  private static String subject(Place place) {
    return place.equals(Place.Usual.DISEASE_FREE)
        ? "the disease-free point"
        : place.equals(Place.Usual.ENDEMIC) ? "the endemic equilibrium" : "an equilibrium";
  }
}
