package org.episym.report.internal.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.ControlProblem;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Presented;
import org.episym.core.internal.print.Text;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Json;
import org.episym.report.internal.document.Legible;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.optimal.OptimalRunSection;
import org.episym.report.internal.section.Context;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.control.Adjoints;
import org.episym.symbolic.internal.control.Optimality;

/** The necessary conditions of Pontryagin's principle, step by step. */
public final class OptimalitySection {
  private static final Phrase H = Phrase.name("H");

  private final Definition model;
  private final Optimality optimality;
  private final ControlProblem.Objective objective;
  private final Legible legible;
  private final Document out;

  private OptimalitySection(Derivations derivations, Document out) {
    this.model = derivations.definition();
    this.optimality = derivations.optimality();
    this.objective = model.control().objective().orElseThrow();
    this.legible = new Legible(model, out);
    this.out = out;
  }

  /** The conditions, and then their solution. */
  public static void writeWithRun(Derivations derivations, Context context, Document out) {
    ControlProblem problem = derivations.definition().control();
    if (problem.objective().isPresent() || problem.strategies().isEmpty()) {
      write(derivations, out);
    }
    OptimalRunSection.write(derivations.definition(), context, out);
  }

  public static void write(Derivations derivations, Document out) {
    OptimalitySection section = new OptimalitySection(derivations, out);
    section.hamiltonian();
    section.adjoints();
    section.laws();
  }

  /** A function of time has no single value to show. */
  private static Presented function(Expr expr) {
    return new Presented(expr, OptionalDouble.empty());
  }

  private void hamiltonian() {
    out.heading("Hamiltonian")
        .paragraph(
            objective.maximize() ? "To maximise" : "To minimise",
            " the integral of ",
            objective.running(),
            " from ",
            objective.start(),
            " to ",
            objective.end(),
            objective.terminal().isZero()
                ? ""
                : Phrase.of(", plus ", objective.terminal(), " at the end"),
            ", add each equation times its costate:")
        .identity(H, optimality.hamiltonian())
        .put("H", function(optimality.hamiltonian()));
  }

  private void adjoints() {
    List<Sym> costates = model.control().costates();
    List<Expr> adjoints = Adjoints.tidied(optimality.adjoints(), model);
    List<Expr> ends = optimality.transversality();
    Map<Phrase, Expr> equations = new LinkedHashMap<>();
    Map<Phrase, Expr> conditions = new LinkedHashMap<>();
    Json names = new Json();
    Json rates = new Json();
    Json finals = new Json();
    for (int i = 0; i < costates.size(); i++) {
      Sym costate = costates.get(i);
      String state = model.states().get(i).symbol().name();
      equations.put(Phrase.math(costate + "'", "{" + Latex.of(costate) + "}'"), adjoints.get(i));
      conditions.put(
          Phrase.math(
              costate + "(" + Text.of(objective.end()) + ")",
              Latex.of(costate) + "(" + Latex.of(objective.end()) + ")"),
          ends.get(i));
      names.put(state, costate.name());
      rates.put(state, function(adjoints.get(i)));
      finals.put(state, function(ends.get(i)));
    }
    out.heading("Adjoint equations")
        .paragraph("Each costate's rate is minus the derivative of ", H, " by its state.");
    legible.identities(equations);
    out.heading("Transversality conditions")
        .paragraph(
            "The final states are free, so each costate ends at the terminal cost's derivative by its state.");
    legible.identities(conditions);
    out.put("costates", names).put("adjoints", rates).put("transversality", finals);
  }

  private void laws() {
    out.heading("Control laws");
    Json json = new Json();
    for (Parameter control : model.controls()) {
      Sym symbol = control.symbol();
      out.attempt("the law of " + symbol, () -> json.put(symbol.name(), law(symbol)));
    }
    out.put("controls", json);
  }

  private Json law(Sym control) {
    Expr slope = Adjoints.tidied(List.of(optimality.slope(control)), model).get(0);
    Expr law = optimality.law(control);
    Phrase starred = Legible.starred(control);
    out.identity(
        Phrase.math("dH/d" + control, "\\frac{\\partial H}{\\partial " + Latex.of(control) + "}"),
        slope);
    Json json = new Json().put("slope", function(slope));
    if (optimality.switching(control).isPresent()) {
      Range range = model.range(control);
      out.paragraph(
          H,
          " is linear in ",
          control,
          ", so this is its switching function and the law is bang-bang: ",
          starred,
          " = ",
          objective.maximize() ? range.low() : range.high(),
          " where it is negative, and ",
          starred,
          " = ",
          objective.maximize() ? range.high() : range.low(),
          " where it is positive. Where it stays 0 the arc is singular, and this condition does not decide.");
      return json.put("optimal", null).put("switching", function(slope)).put("law", function(law));
    } else if (law instanceof Call call && call.function() == Function.CHOOSE) {
      out.paragraph(
              H,
              " curves the wrong way in ",
              control,
              ", so the better of its two bounds is optimal:")
          .identity(starred, law);
      return json.put("optimal", null).put("switching", null).put("law", function(law));
    }
    Expr root = Adjoints.tidiedRoot(optimality, control, model);
    Expr clamped = optimality.clamped(control, root);
    out.identity(starred, clamped);
    remarks(control, root);
    return json.put("optimal", function(root)).put("switching", null).put("law", function(clamped));
  }

  private void remarks(Sym control, Expr root) {
    List<Sym> coupled =
        model.controls().stream()
            .map(Parameter::symbol)
            .filter(u -> Walk.mentions(root, u))
            .toList();
    if (!coupled.isEmpty()) {
      out.paragraph("This law holds ", coupled, ", so the laws are to be solved together.");
    }
    if (!optimality.isRegular(control)) {
      out.paragraph(
          "That root is the optimum only where ",
          H,
          objective.maximize() ? " is concave in " : " is convex in ",
          control,
          ", which was not shown for all states and costates.");
    }
  }
}
