package org.episym.core.internal.model;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.work.Underivable;

/**
 * The file's values, with any overrides. A state has its initial value and time is 0. A value that
 * is defined by another follows it when that one is overridden.
 */
public final class Values {
  private static final int MOST_NAMES = 24;

  private final Map<Sym, Expr> definitions;
  private final Set<Sym> states;

  private Values(Map<Sym, Expr> definitions, Set<Sym> states) {
    this.definitions = definitions;
    this.states = states;
  }

  public static Values of(Definition model) {
    Map<Sym, Expr> definitions = new LinkedHashMap<>();
    definitions.put(Exprs.TIME, Exprs.ZERO);
    for (Parameter parameter : model.parameters()) {
      parameter.value().ifPresent(value -> definitions.put(parameter.symbol(), value));
    }
    for (State state : model.states()) {
      state
          .initial()
          .ifPresent(value -> definitions.put(state.symbol().as(Sym.Kind.INITIAL), value));
    }
    return new Values(definitions, Set.copyOf(model.stateSymbols()));
  }

  /** Overrides values; setting a state sets its initial value, and {@code p = 2*p} doubles p. */
  public Values with(Map<Sym, ? extends Expr> settings) {
    Map<Sym, Expr> merged = new LinkedHashMap<>(definitions);
    settings.forEach(
        (symbol, value) ->
            merged.put(
                key(symbol),
                Substitution.replace(value, symbol, definition(symbol).orElse(symbol))));
    return new Values(merged, states);
  }

  private Sym key(Sym symbol) {
    return states.contains(symbol) ? symbol.as(Sym.Kind.INITIAL) : symbol;
  }

  /** The value as it was given, which may use other symbols. */
  public Optional<Expr> definition(Sym symbol) {
    return Optional.ofNullable(definitions.get(key(symbol)));
  }

  /** The value of each of these symbols that has one, with the values that it uses put in. */
  public Map<Sym, Expr> resolved(Collection<Sym> symbols) {
    Map<Sym, Expr> needed = new LinkedHashMap<>();
    Deque<Sym> pending = new ArrayDeque<>(symbols);
    while (!pending.isEmpty()) {
      Sym symbol = pending.remove();
      Expr value = definitions.get(key(symbol));
      if (value != null && needed.put(symbol, value) == null) {
        pending.addAll(Walk.symbols(value));
      }
    }
    Map<Sym, Expr> resolved = Substitution.resolve(needed);
    resolved.keySet().retainAll(new HashSet<>(symbols));
    return resolved;
  }

  /** The symbols that these expressions need and that have no value. */
  public Set<Sym> missing(Collection<? extends Expr> exprs) {
    Set<Sym> symbols = Walk.symbols(exprs);
    Map<Sym, Expr> resolved = resolved(symbols);
    symbols.removeAll(resolved.keySet());
    symbols.addAll(Walk.symbols(resolved.values()));
    return symbols;
  }

  /** Throws {@link Underivable}, naming them, if any symbols lack a value. */
  public void require(Collection<? extends Expr> exprs) {
    Set<Sym> missing = missing(exprs);
    if (!missing.isEmpty()) {
      throw lacking(missing.stream().map(this::key).toList());
    }
  }

  /** The failure for want of these values; of many, it names the first. */
  public static Underivable lacking(Collection<?> names) {
    int shown = names.size() > MOST_NAMES ? MOST_NAMES / 2 : names.size();
    return new Underivable(
        "no value is given for "
            + StringUtils.join(names.stream().limit(shown).toList(), ", ")
            + (shown < names.size() ? " and " + (names.size() - shown) + " more" : ""));
  }

  /** An evaluator at these values, for one thread. */
  public Evaluator evaluator() {
    Evaluator constants = Evaluator.at(Map.of());
    return new Evaluator(
        symbol -> {
          require(List.of(symbol));
          return constants.value(resolved(List.of(symbol)).getOrDefault(symbol, symbol));
        },
        Real.DIGITS);
  }

  /** The number; throws {@link Underivable} if a value is missing or it is undefined. */
  public double number(Expr expr) {
    require(List.of(expr));
    return evaluator().value(expr).toDouble();
  }
}
