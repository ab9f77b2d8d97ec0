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
import org.episym.core.internal.syntax.Trees;
import org.episym.core.internal.system.Definitions;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;

/** Eigenvalues of the Jacobian, and its characteristic polynomial or a factor of that. */
final class Spectra implements Recogniser {
  private static final Pattern EIGENVALUE =
      Pattern.compile("(?i)eigen ?-?values?|characteristic|autovalor|valores propios");
  private static final Pattern STABILITY =
      Pattern.compile("(?i)eigen ?-?value|characteristic|jacobi|variational");
  private static final String LETTERS =
      "lambda|xi|psi|chi|eta|omega|zeta|mu|rho|sigma|Lambda|[rsxzmkaXZ]";

  @Override
  public boolean line(Line line, Desk desk) {
    if (!desk.inSection(STABILITY)) {
      return false;
    }
    String head = desk.head(line.left());
    boolean indexed = !desk.study().system().declares(head) || head.equals("lambda");
    if (line.isEquation()
        && Definitions.stem(head).matches(LETTERS)
        && indexed
        && !line.left().has("(")
        && desk.mentions(EIGENVALUE, 1)
        && isEigenvalue(head, line, desk)) {
      eigenvalue(line, line.equalSides().get(line.equalSides().size() - 1), desk);
      return true;
    }
    return line.isEquation() && polynomial(line, desk);
  }

  /** A coefficient that "where" defines has a letter of the same kind, but is used in a formula. */
  private static boolean isEigenvalue(String head, Line line, Desk desk) {
    return !desk.paper().before(line).matches("(?is).*\\b(where|with)\\b(?!.*eigen).*")
        && !desk.isCoordinate(head)
        && (Definitions.stem(head).matches("lambda|xi") || head.matches(".*\\d"));
  }

  private static void eigenvalue(Line line, Side side, Desk desk) {
    if (side.spelling().matches(".*\\d\\.\\d.*")) {
      return;
    }
    List<Side> values =
        side.has("\\pm", "\\mp") ? List.of(side.signed(true), side.signed(false)) : List.of(side);
    for (Side value : values) {
      Optional<Syntax> formula = desk.formula(value);
      if (formula.isEmpty()) {
        Sides.skipIfUnread(line, desk, "an eigenvalue");
        return;
      }
      Question question =
          new Question("an eigenvalue", stance(desk), formula.get()).or("#0 in @eigenvalues", "");
      desk.ask(line, question.at(places(line, formula.get(), desk)));
    }
  }

  /** After a matrix that was not recognised, eigenvalues may be that one's. */
  private static Stance stance(Desk desk) {
    return desk.noted("matrix", String.class, desk.section()).isPresent()
        ? Stance.UNSURE
        : desk.noted("matrix", Place.class, desk.section()).isPresent()
            ? Stance.ASSERTED
            : Stance.DOUBTED;
  }

  private static List<Place> places(Line line, Syntax formula, Desk desk) {
    Set<Place> places = new LinkedHashSet<>();
    desk.noted("matrix", Place.class, desk.section())
        .filter(place -> !place.equals(Place.Usual.ANYWHERE))
        .ifPresent(places::add);
    places.addAll(Jacobians.places(line, formula, desk));
    return List.copyOf(places);
  }

  private static boolean polynomial(Line line, Desk desk) {
    boolean vanishes = line.last().spelling().equals("0");
    boolean named =
        line.left().spelling().matches("[A-Za-z\\\\]+(_\\{\\w+\\})?\\(\\\\(lambda|xi)\\)");
    List<Side> sides =
        new ArrayList<>(
            line.sides().subList(named ? 1 : 0, line.sides().size() - (vanishes ? 1 : 0)));
    sides.removeIf(side -> side.has("\\det", "|", "\\lvert") || side.spelling().startsWith("det"));
    if ((!vanishes && !named) || sides.isEmpty()) {
      return false;
    }
    boolean found = false;
    for (Side side : sides) {
      Optional<Syntax> formula = desk.formula(side);
      Optional<String> variable = formula.flatMap(own -> variable(own, desk));
      if (variable.isPresent()) {
        String letter = desk.study().variable(variable.get(), true);
        Stance stance =
            desk.mentions(EIGENVALUE, 1)
                    || desk.noted("matrix", Place.class, desk.section()).isPresent()
                ? stance(desk)
                : Stance.UNSURE;
        Question question =
            new Question("the characteristic polynomial", stance, formula.get())
                .meaning(variable.get(), letter)
                .or("#0 divides @charpoly(" + letter + ")", "");
        desk.ask(line, question.at(places(line, formula.get(), desk)));
        found = true;
      }
    }
    return found;
  }

  /** A letter that is no state or parameter, and that stands in a power or in several factors. */
  private static Optional<String> variable(Syntax formula, Desk desk) {
    List<Syntax> parts = Trees.parts(formula);
    return Shapes.names(formula).stream()
        .filter(name -> name.matches(LETTERS) && !desk.study().isState(name))
        .filter(
            name ->
                !desk.study().system().declares(name)
                    || (name.equals("lambda") && desk.mentions(EIGENVALUE, 1)))
        .filter(
            name ->
                parts.stream()
                        .filter(part -> part instanceof Syntax.Name own && own.name().equals(name))
                        .count()
                    > 1)
        .findFirst();
  }
}
