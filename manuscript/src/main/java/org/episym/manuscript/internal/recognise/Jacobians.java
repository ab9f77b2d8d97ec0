package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Meanings;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.meaning.Trial;

/** The Jacobian or a block of it, anywhere or at an equilibrium, and the characteristic matrix. */
final class Jacobians implements Recogniser {
  private static final Pattern CUE =
      Pattern.compile("(?i)jacobi|variational|lineari[sz]|characteristic");

  @Override
  public boolean line(Line line, Desk desk) {
    Optional<Side> side =
        line.sides().stream().filter(own -> own.has("\\begin")).reduce((first, second) -> second);
    Optional<Syntax> formula = side.flatMap(desk::formula);
    int size = formula.map(Sides::squareSize).orElse(0);
    if (size < 2 || size > desk.study().states().size()) {
      return false;
    }
    Syntax matrix =
        formula.get().bare() instanceof Syntax.Apply call && call.function().matches("det|abs")
            ? call.arguments().get(0)
            : formula.get();
    boolean cued = line.left().spelling().matches("(J|D_?.*f).*") || desk.mentions(CUE, 1);
    Question question =
        new Question("the Jacobian", cued ? Stance.ASSERTED : Stance.DOUBTED, matrix)
            .withDerivatives()
            .agreeing(cued ? 0.3 : 0.6);
    List<Place> places = places(line, matrix, desk);
    question.at(places);
    Optional<String> variable = onDiagonalOnly(matrix, desk);
    Optional<String> shift = variable.map(name -> desk.study().variable(name, true));
    variable.ifPresent(name -> question.meaning(name, shift.orElseThrow()));
    for (List<String> order : orders(line, matrix, size, places, shift, desk)) {
      String jacobian = Orders.jacobian(order, desk);
      String convention =
          order.equals(desk.study().states())
              ? ""
              : "the states in the order " + String.join(", ", order);
      if (shift.isPresent()) {
        String diagonal =
            Orders.matrix(order, (row, column) -> row.equals(column) ? shift.get() : "0");
        question
            .or(diagonal + " - " + jacobian + " = #0", convention)
            .or(jacobian + " - " + diagonal + " = #0", convention);
      } else {
        question.or(jacobian + " = #0", convention);
      }
    }
    Optional<Trial.Choice> held = desk.ask(line, question.defining(desk.head(line.left())));
    Optional<Place> place =
        held.or(() -> desk.nearest().filter(choice -> cued)).map(Trial.Choice::place);
    desk.note("matrix", place.<Object>map(own -> own).orElse("unknown"));
    return true;
  }

  /** The eigenvalue's own letter, which stands in every diagonal entry and in no other. */
  private static Optional<String> onDiagonalOnly(Syntax matrix, Desk desk) {
    List<Syntax> rows = Sides.rows(matrix);
    Set<String> names = new LinkedHashSet<>(Shapes.names(rows.get(0).parts().get(0)));
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < rows.size(); j++) {
        Set<String> own = Shapes.names(rows.get(i).parts().get(j));
        boolean diagonal = i == j;
        names.removeIf(name -> own.contains(name) != diagonal);
      }
    }
    return names.stream()
        .filter(name -> name.equals("lambda") || desk.text(name).isEmpty())
        .findFirst();
  }

  /** The place that the line or its sentence names, and then the others. */
  static List<Place> places(Line line, Syntax formula, Desk desk) {
    Set<Place> places = new LinkedHashSet<>();
    boolean general =
        Shapes.names(formula).stream().anyMatch(desk::varies)
            || Shapes.names(formula).stream()
                .flatMap(name -> desk.definition(name).stream())
                .flatMap(defined -> defined.body(desk.study().notation()).stream())
                .anyMatch(body -> Shapes.names(body).stream().anyMatch(desk::varies));
    if (general) {
      places.add(Place.Usual.ANYWHERE);
    }
    boolean critical =
        desk.study().bifurcates()
            && desk.inSection(Pattern.compile("(?i)bifurcat|cent(re|er) manifold"));
    if (critical) {
      places.add(Place.Usual.THRESHOLD);
    }
    Shapes.names(formula).stream()
        .filter(desk::isCoordinate)
        .flatMap(name -> desk.marked(name).stream())
        .map(desk::placeOf)
        .forEach(places::add);
    List<Line> said = new ArrayList<>(desk.paper().linesIn(desk.paper().before(line)));
    said.add(0, line);
    said.stream()
        .flatMap(own -> desk.formula(own.left()).stream())
        .flatMap(left -> Shapes.names(left).stream())
        .flatMap(name -> desk.meanings().located(name, desk.study().states()).stream())
        .map(Meanings.Located::place)
        .forEach(places::add);
    places.addAll(desk.equilibria());
    places.add(Place.Usual.ANYWHERE);
    places.removeIf(place -> place instanceof Place.Face || place.equals(Place.Usual.UNKNOWN));
    if (desk.study().bifurcates()) {
      places.add(Place.Usual.THRESHOLD);
    }
    return List.copyOf(places);
  }

  private static Set<List<String>> orders(
      Line line, Syntax matrix, int size, List<Place> places, Optional<String> shift, Desk desk) {
    List<String> states = desk.study().states();
    Set<List<String>> orders = new LinkedHashSet<>();
    if (size == states.size()) {
      orders.add(desk.order());
    }
    orders.addAll(Orders.stated(line, size, desk));
    Optional<String> text = shift.isPresent() ? Optional.empty() : desk.text(matrix);
    for (Place place :
        text.isEmpty() ? List.<Place>of() : places.subList(0, Math.min(2, places.size()))) {
      Optional<List<Double>> printed =
          desk.study().printed().numbers(text.get() + desk.at(place), 0);
      printed
          .flatMap(
              numbers ->
                  desk.study()
                      .printed()
                      .numbers("@J" + desk.at(place), 0)
                      .map(jacobian -> Orders.closest(numbers, jacobian, states)))
          .filter(order -> !order.isEmpty())
          .ifPresent(orders::add);
    }
    if (size < states.size()) {
      orders.add(
          size == desk.study().infected().size()
              ? desk.study().infected()
              : states.subList(0, size));
    }
    return orders;
  }
}
