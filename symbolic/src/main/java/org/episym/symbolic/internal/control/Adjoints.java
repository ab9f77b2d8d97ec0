package org.episym.symbolic.internal.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.symbolic.internal.algebra.Modular;
import org.episym.symbolic.internal.algebra.Tidy;

/**
 * Writes what is linear in the costates as papers do: a flow from one state to another appears
 * once, times the difference of their costates.
 */
public final class Adjoints {
  private static final int MOST_COSTATES_TIDIED = 24;

  private Adjoints() {}

  /** The same expressions, tidied together; one that is not linear in the costates stays whole. */
  public static List<Expr> tidied(List<Expr> exprs, Definition model) {
    List<Sym> costates = model.control().costates();
    if (costates.size() > MOST_COSTATES_TIDIED) {
      return exprs;
    }
    List<Map<Expr, Expr>> groups = exprs.stream().map(expr -> grouped(expr, costates)).toList();
    List<Expr> rates = groups.stream().flatMap(group -> group.values().stream()).toList();
    Iterator<Expr> tidied = Tidy.all(rates, model).iterator();
    List<Expr> result = new ArrayList<>();
    for (Map<Expr, Expr> group : groups) {
      result.add(
          Exprs.sum(group.keySet().stream().map(weight -> term(tidied.next(), weight)).toList()));
    }
    return result;
  }

  /** A difference of costates is turned round rather than given a minus sign. */
  private static Expr term(Expr rate, Expr weight) {
    List<Expr> terms = Exprs.terms(weight);
    boolean turns =
        terms.size() == 2
            && Exprs.coefficient(rate).signum() < 0
            && Exprs.coefficient(terms.get(1)).signum() < 0;
    return turns
        ? rate.negate().times(terms.get(1).negate().minus(terms.get(0)))
        : rate.times(weight);
  }

  /** The root of dH/du, as one fraction where that is linear in the control. */
  public static Expr tidiedRoot(Optimality optimality, Sym control, Definition model) {
    Expr root = optimality.optimal(control);
    Expr slope = optimality.slope(control);
    Expr curvature = Derivative.of(slope, control);
    Expr benefit = Substitution.replace(slope, control, Exprs.ZERO).negate();
    if (!Modular.equal(root, benefit.over(curvature))) {
      return Tidy.of(root, model);
    }
    List<Expr> parts = tidied(List.of(benefit, curvature), model);
    return parts.get(0).over(parts.get(1));
  }

  /** For each combination of costates, what multiplies it; for 1, what has no costate. */
  private static Map<Expr, Expr> grouped(Expr expr, List<Sym> costates) {
    Map<Sym, Expr> none = new HashMap<>();
    costates.forEach(costate -> none.put(costate, Exprs.ZERO));
    Map<Expr, Expr> weights = new LinkedHashMap<>();
    for (Sym costate : costates) {
      Expr slope = Derivative.of(expr, costate);
      if (Walk.mentionsAny(slope, costates)) {
        return Map.of(Exprs.ONE, expr);
      }
      for (Expr term : summands(slope)) {
        Expr weight = Exprs.number(Exprs.coefficient(term)).times(costate);
        weights.merge(Exprs.withoutCoefficient(term), weight, Expr::plus);
      }
    }
    Map<Expr, Expr> groups = new LinkedHashMap<>();
    groups.put(Exprs.ONE, Substitution.of(none).apply(expr));
    weights.forEach((rate, weight) -> add(groups, rate, weight));
    Expr whole = Matrix.dot(List.copyOf(groups.keySet()), List.copyOf(groups.values()));
    return Modular.equal(whole, expr) ? groups : Map.of(Exprs.ONE, expr);
  }

  /** Adds rate times weight, with the weight's first positive term first and its coefficient 1. */
  private static void add(Map<Expr, Expr> groups, Expr rate, Expr weight) {
    List<Expr> terms = new ArrayList<>(Exprs.terms(weight));
    if (!terms.isEmpty()) {
      terms.sort(Comparator.comparing(term -> -Exprs.coefficient(term).signum()));
      Expr scale = Exprs.number(Exprs.coefficient(terms.get(0)));
      Expr unit = Exprs.sum(terms.stream().map(term -> term.over(scale)).toList());
      Expr opposite = Exprs.sum(Exprs.terms(unit).stream().map(Expr::negate).toList());
      boolean flipped = groups.containsKey(opposite);
      groups.merge(
          flipped ? opposite : unit,
          flipped ? rate.times(scale).negate() : rate.times(scale),
          Expr::plus);
    }
  }

  /** The terms, with each multiple of a sum multiplied out. */
  private static List<Expr> summands(Expr expr) {
    List<Expr> terms = new ArrayList<>();
    for (Expr term : Exprs.terms(expr)) {
      if (term instanceof Mul && Exprs.withoutCoefficient(term) instanceof Add sum) {
        Expr factor = Exprs.number(Exprs.coefficient(term));
        summands(sum).forEach(part -> terms.add(factor.times(part)));
      } else {
        terms.add(term);
      }
    }
    return terms;
  }
}
