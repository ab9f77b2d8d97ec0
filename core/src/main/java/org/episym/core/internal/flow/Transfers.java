package org.episym.core.internal.flow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;

/**
 * Reads a system of equations as flows that add up to it. A gain is a transfer from another state
 * when that state is a factor of it and its losses cover it; any other gain comes from outside.
 */
public final class Transfers {
  /** All that flows one way between two states; an empty end is the world outside. */
  public record Arrow(Optional<Sym> from, Optional<Sym> to, Expr rate) {}

  private record Gain(Sym state, Expr rate) {}

  private final List<Sym> states;
  private final List<Sym> shares;
  private final List<Gain> unclaimed = new ArrayList<>();
  private final Map<Sym, List<Expr>> losses = new LinkedHashMap<>();
  private final Map<List<Optional<Sym>>, Expr> rates = new LinkedHashMap<>();

  private Transfers(Definition model) {
    states = model.stateSymbols();
    shares =
        model.parameters().stream()
            .filter(parameter -> parameter.range().high().equals(Optional.of(Exprs.ONE)))
            .map(Parameter::symbol)
            .toList();
    model.field().byState().forEach(this::sort);
  }

  public static List<Arrow> of(Definition model) {
    return new Transfers(model).arrows();
  }

  private void sort(Sym state, Expr rate) {
    List<Expr> lost = new ArrayList<>();
    for (Expr term : distribute(rate, false)) {
      if (Exprs.coefficient(term).signum() < 0) {
        lost.add(term.negate());
      } else {
        unclaimed.add(new Gain(state, term));
      }
    }
    losses.put(state, lost);
  }

  private List<Arrow> arrows() {
    losses.forEach(this::drain);
    unclaimed.forEach(gain -> add(Optional.empty(), Optional.of(gain.state), gain.rate));
    List<Arrow> arrows = new ArrayList<>();
    rates.forEach((ends, rate) -> arrows.add(new Arrow(ends.get(0), ends.get(1), rate)));
    return arrows;
  }

  private void drain(Sym source, List<Expr> lost) {
    List<Gain> transfers = new ArrayList<>(unclaimed);
    transfers.removeIf(gain -> gain.state.equals(source) || !isFactor(source, gain.rate));
    boolean changed = true;
    while (changed) {
      Set<Expr> uncovered = overdrawn(rest(lost, transfers));
      changed =
          transfers.removeIf(
              gain ->
                  distribute(gain.rate, true).stream()
                      .anyMatch(term -> uncovered.contains(Exprs.withoutCoefficient(term))));
    }
    for (Gain gain : transfers) {
      unclaimed.remove(gain);
      add(Optional.of(source), Optional.of(gain.state), gain.rate);
    }
    Expr outflow = transfers.isEmpty() ? Exprs.sum(lost) : rest(lost, transfers);
    if (!outflow.isZero()) {
      add(Optional.of(source), Optional.empty(), factored(outflow, source));
    }
  }

  private Expr rest(List<Expr> lost, List<Gain> transfers) {
    List<Expr> terms = new ArrayList<>(lost);
    transfers.forEach(gain -> terms.add(gain.rate.negate()));
    return Exprs.sum(distribute(Exprs.sum(terms), true));
  }

  /** The negative terms, but for those that are a share of a positive one. */
  private Set<Expr> overdrawn(Expr rest) {
    List<Expr> terms = Exprs.terms(rest);
    return terms.stream()
        .filter(term -> Exprs.coefficient(term).signum() < 0)
        .filter(
            term -> shares.stream().noneMatch(share -> terms.contains(term.negate().over(share))))
        .map(Exprs::withoutCoefficient)
        .collect(Collectors.toSet());
  }

  private boolean isFactor(Sym state, Expr rate) {
    return distribute(rate, true).stream().allMatch(term -> Exprs.factors(term).contains(state));
  }

  private Expr factored(Expr rate, Sym state) {
    return isFactor(state, rate)
        ? Exprs.sum(Exprs.terms(rate).stream().map(term -> term.over(state)).toList()).times(state)
        : rate;
  }

  private void add(Optional<Sym> from, Optional<Sym> to, Expr rate) {
    rates.merge(List.of(from, to), rate, Expr::plus);
  }

  /** Such as N - I, which is a number of hosts and not a gain less a loss. */
  private boolean isRemainder(Expr factor) {
    return factor instanceof Add
        && Exprs.coefficient(factor.children().get(0)).signum() > 0
        && factor.children().stream().skip(1).allMatch(term -> states.contains(term.negate()));
  }

  /** Multiplies out the sums that hold states or, if fully, all sums and abbreviations. */
  private List<Expr> distribute(Expr expr, boolean fully) {
    if (expr instanceof Named named && fully) {
      return distribute(named.body(), true);
    } else if (expr instanceof Add && (fully || Walk.mentionsAny(expr, states))) {
      return expr.children().stream().flatMap(term -> distribute(term, fully).stream()).toList();
    } else if (!(expr instanceof Mul)) {
      return Exprs.terms(expr);
    }
    List<Expr> products = List.of(Exprs.ONE);
    for (Expr factor : expr.children()) {
      boolean closed = !fully && (!Walk.mentionsAny(factor, states) || isRemainder(factor));
      List<Expr> terms = closed ? List.of(factor) : distribute(factor, fully);
      products = products.stream().flatMap(left -> terms.stream().map(left::times)).toList();
    }
    return products;
  }
}
