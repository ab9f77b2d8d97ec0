package org.episym.manuscript.internal.recognise;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Definitions;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Edition;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.symbolic.internal.bifurcation.Transmission;

/** The value of a parameter at which R0 is 1. */
final class CriticalValues implements Recogniser {
  private static final Pattern BIFURCATION =
      Pattern.compile("(?i)bifurcation parameter|as (the|a) bifurcation");
  private static final Pattern CRITICAL = Pattern.compile("(?i)critical|threshold");
  private static final String MARK = "_?(star(_star)?|c|cr|crit|hat|bar|tilde|th|0)$";

  /** The critical value as text of the model language, if it has a formula. */
  static Optional<String> formula(String parameter, Desk desk) {
    return Edition.attempt(
        () ->
            Text.of(
                Substitution.open(
                    desk.study()
                        .printed()
                        .derivations()
                        .critical(Exprs.symbol(parameter))
                        .value())));
  }

  /** A setting of a rate of transmission that makes R0 equal to 1. */
  static Optional<String> threshold(Desk desk) {
    return Edition.attempt(() -> Transmission.parameters(desk.study().printed().derivations()))
        .orElse(List.of())
        .stream()
        .flatMap(rate -> formula(rate.name(), desk).map(value -> rate + " = " + value).stream())
        .findFirst();
  }

  /** The parameter of which a name is a special value, as beta is of beta_star. */
  static Optional<String> parameterOf(String name, Desk desk) {
    String plain = name.replaceFirst(MARK, "");
    return Optional.of(plain)
        .filter(
            own ->
                !own.equals(name)
                    && desk.study().isParameter(own)
                    && !desk.study().system().declares(name));
  }

  /** Whether the sentence, or the one before, sets a reproduction number to 1. */
  static boolean setsThreshold(Line line, Desk desk) {
    return desk.paper().linesIn(desk.paper().around(line)).stream()
        .anyMatch(
            own ->
                own.isEquation()
                    && own.last().spelling().equals("1")
                    && own.left().spelling().startsWith("R"));
  }

  @Override
  public boolean line(Line line, Desk desk) {
    if (!line.isEquation() || line.equalSides().size() != line.signs().size()) {
      return false;
    }
    List<String> names =
        line.sides().stream().map(desk::head).filter(name -> !name.isEmpty()).toList();
    boolean threshold = setsThreshold(line, desk) || desk.mentions(BIFURCATION, 1);
    Optional<String> parameter =
        names.stream()
            .flatMap(name -> parameterOf(name, desk).stream())
            .findFirst()
            .or(
                () ->
                    names.stream()
                        .filter(name -> threshold && desk.study().isParameter(name))
                        .findFirst());
    List<Side> formulas =
        line.sides().stream()
            .filter(side -> desk.head(side).isEmpty() && side.number().isEmpty())
            .toList();
    if (parameter.isEmpty() || formulas.isEmpty()) {
      return false;
    }
    Optional<Syntax> printed = desk.formula(formulas.get(formulas.size() - 1));
    Optional<String> value = formula(parameter.get(), desk);
    if (printed.isEmpty()
        || value.isEmpty()
        || Shapes.names(printed.get()).stream().anyMatch(desk::varies)) {
      return false;
    }
    boolean chosen =
        (desk.mentions(BIFURCATION, 2) || threshold)
            && desk.study().bifurcation(parameter).equals(parameter);
    String derived =
        chosen
            ? "@critical"
            : desk.study().let(Definitions.stem(parameter.get()) + "_critical", value.get());
    Stance stance =
        threshold ? Stance.ASSERTED : desk.mentions(CRITICAL, 0) ? Stance.DOUBTED : Stance.OPTIONAL;
    String name =
        names.stream().filter(own -> !desk.study().system().declares(own)).findFirst().orElse("");
    Question question =
        new Question("the critical value of " + parameter.get(), stance, printed.get())
            .or(derived + " = #0", "")
            .or(parameter.get() + " = #0", "the formula for R0, solved for " + parameter.get())
            .at(List.of(Place.Usual.DISEASE_FREE))
            .defining(name);
    boolean held =
        desk.ask(line, question).filter(choice -> choice.form().convention().isEmpty()).isPresent();
    if (held
        || (stance == Stance.ASSERTED
            && desk.nearest().filter(choice -> choice.form().convention().isEmpty()).isPresent())) {
      desk.mean(name, derived, held ? "" : desk.text(printed.get()).orElse(""));
    }
    return true;
  }
}
