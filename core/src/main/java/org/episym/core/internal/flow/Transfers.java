package org.episym.core.internal.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.model.VectorField;

/**
 * Reads a system of equations as flows that add up to it, with their rates as they were written. A
 * gain comes from the state that the {@link Ledger} finds to pay all of it, and else from outside.
 */
public final class Transfers {
  /** All that flows one way between two states; an empty end is the world outside. */
  public record Arrow(Optional<Sym> from, Optional<Sym> to, Expr rate) {}

  private record Gain(Optional<Sym> from, Sym to, Expr rate) {}

  private final List<Sym> states;
  private final VectorField field;
  private final Ledger ledger;
  private final Map<List<Expr>, List<Term>> bySummand = new HashMap<>();
  private final Map<List<Optional<Sym>>, Expr> rates = new LinkedHashMap<>();

  private Transfers(Definition model) {
    states = model.stateSymbols();
    field = model.field().map(rate -> Exprs.sum(distribute(rate)));
    ledger =
        new Ledger(
            field,
            model.parameters().stream()
                .filter(parameter -> parameter.range().high().equals(Optional.of(Exprs.ONE)))
                .map(Parameter::symbol)
                .toList());
    for (Term term : ledger.terms()) {
      bySummand
          .computeIfAbsent(List.of(term.state(), term.summand()), key -> new ArrayList<>())
          .add(term);
    }
  }

  public static List<Arrow> of(Definition model) {
    return new Transfers(model).arrows();
  }

  private List<Arrow> arrows() {
    Map<Optional<Sym>, List<Gain>> gains = new HashMap<>();
    Map<Sym, List<Expr>> losses = new LinkedHashMap<>();
    field
        .byState()
        .forEach(
            (state, rate) -> {
              List<Expr> lost = new ArrayList<>();
              for (Expr summand : Exprs.terms(rate)) {
                if (Exprs.coefficient(summand).signum() < 0) {
                  lost.add(summand.negate());
                } else {
                  Gain gain = new Gain(donor(state, summand), state, summand);
                  gains.computeIfAbsent(gain.from, key -> new ArrayList<>()).add(gain);
                }
              }
              losses.put(state, lost);
            });
    losses.forEach(
        (state, lost) -> drain(state, lost, gains.getOrDefault(Optional.of(state), List.of())));
    gains.getOrDefault(Optional.empty(), List.of()).forEach(this::add);
    List<Arrow> arrows = new ArrayList<>();
    rates.forEach((ends, rate) -> arrows.add(new Arrow(ends.get(0), ends.get(1), rate)));
    return arrows;
  }

  private Optional<Sym> donor(Sym state, Expr summand) {
    List<Term> terms = bySummand.getOrDefault(List.of(state, summand), List.of());
    return terms.stream()
        .limit(1)
        .flatMap(term -> ledger.donors(term).stream())
        .filter(donor -> !donor.equals(state) && Walk.mentions(summand, donor))
        .filter(donor -> terms.stream().allMatch(term -> ledger.donors(term).contains(donor)))
        .findFirst();
  }

  private void drain(Sym source, List<Expr> lost, List<Gain> transfers) {
    List<Expr> left = new ArrayList<>(lost);
    for (Gain gain : transfers) {
      add(gain);
      left.add(gain.rate.negate());
    }
    Expr outflow =
        transfers.isEmpty() ? Exprs.sum(left) : Exprs.sum(Account.parts(Exprs.sum(left)));
    if (!outflow.isZero()) {
      rates.put(List.of(Optional.of(source), Optional.empty()), factored(outflow, source));
    }
  }

  private void add(Gain gain) {
    rates.merge(List.of(gain.from, Optional.of(gain.to)), gain.rate, Expr::plus);
  }

  private static Expr factored(Expr rate, Sym state) {
    return Account.parts(rate).stream().allMatch(term -> Exprs.factors(term).contains(state))
        ? Exprs.sum(Exprs.terms(rate).stream().map(term -> term.over(state)).toList()).times(state)
        : rate;
  }

  /** Such as N - I, which is a number of hosts and not a gain less a loss. */
  private boolean isRemainder(Expr factor) {
    return factor instanceof Add
        && Exprs.coefficient(factor.children().get(0)).signum() > 0
        && factor.children().stream().skip(1).allMatch(term -> states.contains(term.negate()));
  }

  /** Multiplies out the sums that hold states, but no abbreviation. */
  private List<Expr> distribute(Expr expr) {
    if (expr instanceof Add && Walk.mentionsAny(expr, states)) {
      return expr.children().stream().flatMap(term -> distribute(term).stream()).toList();
    } else if (!(expr instanceof Mul)) {
      return Exprs.terms(expr);
    }
    List<Expr> products = List.of(Exprs.ONE);
    for (Expr factor : expr.children()) {
      List<Expr> terms =
          !Walk.mentionsAny(factor, states) || isRemainder(factor)
              ? List.of(factor)
              : distribute(factor);
      products = products.stream().flatMap(left -> terms.stream().map(left::times)).toList();
    }
    return products;
  }
}
