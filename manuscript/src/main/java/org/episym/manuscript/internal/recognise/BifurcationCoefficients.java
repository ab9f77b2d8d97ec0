package org.episym.manuscript.internal.recognise;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.recognise.NullVectors.Scale;

/** The centre-manifold coefficients a and b, at the paper's own scale of the null vectors. */
final class BifurcationCoefficients implements Recogniser {
  private static final Pattern CUE = Pattern.compile("(?i)bifurcat|cent(re|er) manifold");

  @Override
  public boolean line(Line line, Desk desk) {
    String head = line.isEquation() ? desk.head(line.left()) : "";
    if (!head.matches("[abAB](_(star|tilde|hat|bar))?")
        || !(desk.inSection(CUE)
            || desk.noted("scale of @w", Scale.class, desk.section()).isPresent())) {
      return false;
    }
    List<Syntax> formulas =
        Sides.formulas(line, desk).stream()
            .filter(formula -> Shapes.names(formula).size() > 1)
            .toList();
    Optional<Scale> w = desk.noted("scale of @w", Scale.class, 0);
    Optional<Scale> v = desk.noted("scale of @v", Scale.class, 0);
    if (w.isEmpty() || v.isEmpty()) {
      return false;
    }
    String a = "@a*" + v.get().factor() + "*" + w.get().factor() + "^2";
    String b = "@b*" + v.get().factor() + "*" + w.get().factor();
    boolean isA = head.matches("[aA].*");
    String meant = isA ? a : b;
    if (formulas.isEmpty() && line.displayed()) {
      Sides.skipIfUnread(line, desk, "the coefficient " + head);
    }
    // A marked name is a threshold as often as it is the coefficient in a special case.
    Stance stance = head.contains("_") ? Stance.OPTIONAL : Stance.ASSERTED;
    for (Syntax formula : formulas) {
      Question question =
          new Question("the coefficient " + (isA ? "a" : "b"), stance, formula)
              .or(meant + " = #0", "")
              .or(meant + "/2 = #0", "with a factor 1/2")
              .or("2*" + meant + " = #0", "with a factor 2")
              .or((isA ? b : a) + " = #0", "the names a and b exchanged")
              .at(List.of(Place.Usual.THRESHOLD))
              .withDerivatives()
              .defining(head);
      meant =
          desk.ask(line, question)
              .map(choice -> choice.form().template().replace(" = #0", ""))
              .orElse(meant);
    }
    if (!head.contains("_")) {
      desk.mean(head, meant, "");
    }
    return !head.contains("_") || !desk.results().isEmpty();
  }
}
