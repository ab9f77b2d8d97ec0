package org.episym.verify.internal.soundness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Flow;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.model.State;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.verify.internal.soundness.Entry.Direction;

/**
 * Every state's terms, fully multiplied out. It is not the ledger of flows, which takes a model at
 * its word: a slip shows as terms that nearly match, and a term whose sign is open must not be
 * accused.
 */
final class Entries {
  /** A product, and whether a bracket with both signs was opened to reach it. */
  private record Piece(Expr product, boolean partial) {}

  private static final int MOST_PIECES = 5_000;

  private final Definition model;
  private final Set<Sym> states;
  private final Set<Sym> signed;
  private final Substitution opening = Substitution.opening(Map.of());
  private final Map<Expr, Set<Sym>> symbols = new HashMap<>();
  private final Map<Expr, List<Piece>> expansions = new HashMap<>();
  private final Map<Sym, List<Entry>> byState = new LinkedHashMap<>();
  private final Map<Expr, List<Entry>> byMonomial = new HashMap<>();
  private final Map<Sym, Span> places = new HashMap<>();
  private final Set<Expr> ofFlows = new HashSet<>();

  Entries(Definition model) {
    this.model = model;
    this.states = new HashSet<>(model.stateSymbols());
    this.signed =
        model.parameters().stream()
            .filter(Entries::mayBeNegative)
            .map(Parameter::symbol)
            .collect(Collectors.toSet());
    for (State state : model.states()) {
      List<Entry> entries = entries(state);
      byState.put(state.symbol(), entries);
      places.put(state.symbol(), state.span());
      entries.forEach(
          entry ->
              byMonomial.computeIfAbsent(entry.monomial(), key -> new ArrayList<>()).add(entry));
    }
    for (Flow flow : model.flows()) {
      expand(flow.rate()).forEach(piece -> ofFlows.add(Exprs.withoutCoefficient(piece.product())));
    }
  }

  private static boolean mayBeNegative(Parameter parameter) {
    return parameter.range().low().map(low -> Exprs.coefficient(low).signum() < 0).orElse(true)
        || parameter.value().filter(value -> Exprs.coefficient(value).signum() < 0).isPresent();
  }

  List<Entry> of(Sym state) {
    return byState.getOrDefault(state, List.of());
  }

  List<Entry> all() {
    return byState.values().stream().flatMap(List::stream).toList();
  }

  /** The terms of other equations that have the same factors of states. */
  List<Entry> counterparts(Entry entry) {
    List<Entry> same = byMonomial.getOrDefault(entry.monomial(), List.of());
    Work.spend(same.size());
    return same.stream().filter(other -> !other.state().equals(entry.state())).toList();
  }

  /** Whether another state gains this loss or a share of it, or loses this gain. */
  boolean isAnswered(Entry entry) {
    return counterparts(entry).stream()
        .anyMatch(
            other ->
                other.direction() != entry.direction()
                    && (entry.isContact()
                        || other.sharesConstant(entry)
                        || other.constants().isEmpty()
                        || entry.constants().isEmpty()));
  }

  /** Whether the file writes it as a flow, and so says where it comes from and goes. */
  boolean isOfFlow(Entry entry) {
    return ofFlows.contains(Exprs.withoutCoefficient(entry.size()));
  }

  /** The flow that holds a term, or else the left side of its equation. */
  Span place(Entry entry) {
    Optional<Sym> state = Optional.of(entry.state());
    Expr wanted = Exprs.withoutCoefficient(entry.size());
    return model.flows().stream()
        .filter(flow -> flow.from().equals(state) || flow.to().equals(state))
        .filter(
            flow ->
                expand(flow.rate()).stream()
                    .anyMatch(piece -> Exprs.withoutCoefficient(piece.product()).equals(wanted)))
        .map(Flow::span)
        .findFirst()
        .orElse(Objects.requireNonNull(places.get(entry.state())));
  }

  private List<Entry> entries(State state) {
    List<Piece> pieces = new ArrayList<>();
    for (Expr summand : Exprs.terms(state.rate())) {
      pieces.addAll(expand(summand));
    }
    Set<Expr> partial = new HashSet<>();
    pieces.stream()
        .filter(Piece::partial)
        .forEach(piece -> partial.add(Exprs.withoutCoefficient(piece.product())));
    return Exprs.terms(Exprs.sum(pieces.stream().map(Piece::product).toList())).stream()
        .map(term -> entry(state.symbol(), term, partial.contains(Exprs.withoutCoefficient(term))))
        .toList();
  }

  private Entry entry(Sym state, Expr term, boolean partial) {
    List<Expr> varying = new ArrayList<>();
    Set<Sym> carriers = new LinkedHashSet<>();
    Set<Sym> constants = new LinkedHashSet<>();
    int sign = 1;
    for (Expr factor : Exprs.factors(term)) {
      sign *= sign(factor);
      if (!varies(factor)) {
        constants.addAll(symbols(factor));
        continue;
      }
      varying.add(opening.apply(factor));
      if (Exprs.coefficient(Exprs.exponent(factor)).signum() > 0) {
        symbols(factor).stream().filter(states::contains).forEach(carriers::add);
      }
    }
    Direction direction = sign == 0 ? Direction.EITHER : sign > 0 ? Direction.GAIN : Direction.LOSS;
    return new Entry(
        state,
        direction,
        sign < 0 ? term.negate() : term,
        Exprs.product(varying),
        carriers,
        constants,
        partial);
  }

  /**
   * The sign as a reader takes it, for whom a share 1 - p is positive; 0 if there is no telling.
   */
  private int sign(Expr factor) {
    if (factor instanceof Num number) {
      return number.value().signum();
    } else if (factor instanceof Call call) {
      return List.of(Function.SIN, Function.COS, Function.LOG).contains(call.function()) ? 0 : 1;
    } else if (factor instanceof Add) {
      return factor.children().contains(Exprs.ONE)
          ? 1
          : factor.children().contains(Exprs.MINUS_ONE)
              ? -1
              : isMixed(factor) ? 0 : Exprs.coefficient(factor.children().get(0)).signum();
    } else if (factor instanceof Pow power) {
      return Exprs.terms(opening.apply(power.base())).stream()
              .anyMatch(term -> Exprs.coefficient(term).signum() < 0)
          ? 0
          : 1;
    }
    return factor instanceof Sym symbol && signed.contains(symbol) ? 0 : 1;
  }

  private static boolean isMixed(Expr sum) {
    return sum.children().stream().map(term -> Exprs.coefficient(term).signum()).distinct().count()
        > 1;
  }

  /** Multiplies out every sum but a share or a difference of parameters. */
  private List<Piece> expand(Expr expr) {
    List<Piece> pieces = expansions.get(expr);
    if (pieces != null) {
      return pieces;
    } else if (expr instanceof Named named) {
      pieces = expand(named.body());
    } else if (expr instanceof Add && (varies(expr) || !isMixed(expr))) {
      pieces =
          expr.children().stream()
              .flatMap(term -> expand(term).stream())
              .map(piece -> new Piece(piece.product(), piece.partial() || isMixed(expr)))
              .toList();
    } else if (expr instanceof Mul) {
      pieces = List.of(new Piece(Exprs.ONE, false));
      for (Expr factor : expr.children()) {
        pieces = times(pieces, expand(factor));
      }
    } else {
      pieces = List.of(new Piece(expr, false));
    }
    expansions.put(expr, pieces);
    return pieces;
  }

  private static List<Piece> times(List<Piece> left, List<Piece> right) {
    if ((long) left.size() * right.size() > MOST_PIECES) {
      throw Underivable.tooLarge("an equation has too many terms to be checked");
    }
    return left.stream()
        .flatMap(
            a ->
                right.stream()
                    .map(
                        b -> new Piece(a.product().times(b.product()), a.partial() || b.partial())))
        .toList();
  }

  private boolean varies(Expr expr) {
    return symbols(expr).stream().anyMatch(states::contains);
  }

  private Set<Sym> symbols(Expr expr) {
    return symbols.computeIfAbsent(expr, Walk::symbols);
  }
}
