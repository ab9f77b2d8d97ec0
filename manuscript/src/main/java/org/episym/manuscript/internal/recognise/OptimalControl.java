package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Definitions;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Question;

/** The Hamiltonian, the adjoint equations, the conditions at the end, and the control laws. */
final class OptimalControl implements Recogniser {
  @Override
  public boolean line(Line line, Desk desk) {
    if (!line.isEquation() || !desk.inSection(ControlProblem.CUE)) {
      return false;
    }
    Optional<ControlProblem> found = ControlProblem.of(line, desk);
    Optional<Syntax> left = desk.formula(line.left());
    if (found.isEmpty() || left.isEmpty()) {
      return false;
    }
    ControlProblem problem = found.get();
    String head = desk.head(line.left());
    boolean negated = left.get().bare() instanceof Syntax.Negation;
    Optional<String> adjoint =
        Shapes.rateOf(negated ? left.get().bare().parts().get(0) : left.get())
            .flatMap(Shapes::name)
            .flatMap(problem::stateOf);
    String control = head.replaceFirst("(_(star|hat|bar|tilde|opt))+$", "");
    if (adjoint.isPresent()) {
      ask(
          line,
          "the adjoint equation of " + adjoint.get(),
          (negated ? "-@adjoint[" : "@adjoint[") + adjoint.get() + "]",
          problem,
          desk);
    } else if (ControlProblem.isHamiltonian(line, desk)) {
      ask(line, "the Hamiltonian", "@H", problem, desk);
    } else if (left.get() instanceof Syntax.Apply call
        && call.function().equals("diff")
        && Shapes.head(call.arguments().get(0)).filter(name -> name.matches("H|L")).isPresent()) {
      String by = Shapes.name(call.arguments().get(1)).orElse("").replaceFirst("_star$", "");
      ask(
          line,
          "the derivative of the Hamiltonian by " + by,
          "diff(@H" + (", " + by).repeat(call.arguments().size() - 1) + ")",
          problem,
          desk);
    } else if (desk.study().controls().contains(control)) {
      law(line, control, problem, desk);
    } else if (left.get() instanceof Syntax.Apply end && problem.isCostate(end.function())) {
      transversality(line, end.function(), problem, desk);
    } else {
      return line.sides().stream().anyMatch(side -> side.has("\\int"));
    }
    return true;
  }

  private static Question question(
      String subject, Syntax formula, ControlProblem problem, Desk desk) {
    Question question = new Question(subject, problem.stance(), formula).withDerivatives();
    problem.meanings().forEach(question::meaning);
    for (String name : Shapes.names(formula)) {
      String plain = name.replaceFirst("(_(star|hat|bar|tilde))+$", "");
      if (desk.study().controls().contains(plain) || desk.varies(plain)) {
        question.meaning(name, plain);
      }
    }
    return question;
  }

  private static void ask(
      Line line, String subject, String derived, ControlProblem problem, Desk desk) {
    List<Syntax> formulas = new ArrayList<>(Sides.formulas(line, desk));
    formulas.removeIf(
        formula ->
            Shapes.names(formula).stream()
                    .anyMatch(
                        name ->
                            name.matches("H|lambda|[fgF]") && !desk.study().system().declares(name))
                || Text.of(formula).matches("-?diff\\(.*\\)"));
    if (formulas.isEmpty()) {
      Sides.skipIfUnread(line, desk, subject);
    }
    for (Syntax formula : formulas) {
      Question question =
          question(subject, formula, problem, desk)
              .or(derived + " = #0", "")
              .defining(derived.equals("@H") ? "H" : "");
      if (derived.startsWith("diff") && line.last().spelling().equals("0")) {
        question.or("-" + derived + " = #0", "the equation multiplied by -1");
      }
      desk.ask(line, question);
    }
  }

  private static void law(Line line, String control, ControlProblem problem, Desk desk) {
    String subject = "the optimal " + control;
    List<Syntax> formulas =
        Sides.formulas(line, desk).stream()
            .filter(formula -> hasCostate(formula, problem, desk))
            .toList();
    if (formulas.isEmpty() && line.last().number().isEmpty()) {
      Sides.skipIfUnread(line, desk, subject);
    }
    for (Syntax formula : formulas) {
      Syntax inner = formula;
      List<Syntax> bounds = new ArrayList<>();
      while (inner.bare() instanceof Syntax.Apply clamp
          && clamp.function().matches("min|max")
          && clamp.arguments().size() == 2) {
        int law = hasCostate(clamp.arguments().get(0), problem, desk) ? 0 : 1;
        inner = clamp.arguments().get(law);
        bounds.add(
            clamp.function().equals("min") ? bounds.size() : 0, clamp.arguments().get(1 - law));
      }
      inner = interior(inner, problem, desk);
      // With the bounds 0 and 1 exchanged the control is constant, whatever stands between them.
      boolean crossed =
          bounds.size() == 2 && Shapes.isZero(bounds.get(1)) && Text.of(bounds.get(0)).equals("1");
      // A name such as u with a tilde is checked where it is defined.
      if (!crossed && Shapes.name(inner).filter(name -> name.startsWith(control)).isPresent()) {
        continue;
      }
      Question question = question(subject, crossed ? formula : inner, problem, desk);
      desk.ask(
          line,
          question.or(
              crossed
                  ? "min(1, max(0, @optimal[" + control + "])) = #0"
                  : "@optimal[" + control + "] = #0",
              ""));
    }
  }

  /** Of a law that is printed by cases, the case in which it lies between its bounds. */
  private static Syntax interior(Syntax law, ControlProblem problem, Desk desk) {
    if (!(law.bare() instanceof Syntax.Conditional cases)) {
      return law;
    }
    return hasCostate(cases.then(), problem, desk)
        ? cases.then()
        : interior(cases.otherwise(), problem, desk);
  }

  private static boolean hasCostate(Syntax formula, ControlProblem problem, Desk desk) {
    return Shapes.names(formula).stream()
        .anyMatch(
            name ->
                problem.stateOf(name).isPresent()
                    || (!desk.study().system().declares(name)
                        && desk.definition(name)
                            .flatMap(defined -> defined.body(desk.study().notation()))
                            .filter(
                                body -> Shapes.names(body).stream().anyMatch(problem::isCostate))
                            .isPresent()));
  }

  /** At the end each costate is the slope of the terminal cost. */
  private static void transversality(Line line, String costate, ControlProblem problem, Desk desk) {
    Side value = line.last();
    List<String> states =
        problem
            .stateOf(costate)
            .map(List::of)
            .orElse(
                Definitions.subscript(costate).matches("[ijk]")
                    ? desk.study().states()
                    : List.of());
    if (problem.terminal().isEmpty() || states.isEmpty() || desk.formula(value).isEmpty()) {
      desk.skip(line, "a transversality condition", "the objective's terminal cost was not found");
      return;
    }
    String slopes =
        Sides.listOf(states, state -> "diff(" + problem.terminal().get() + ", " + state + ")");
    Question question =
        question("a transversality condition", desk.formula(value).get(), problem, desk);
    desk.ask(line, question.or(slopes + " = " + Sides.listOf(states, state -> "#0"), ""));
  }
}
