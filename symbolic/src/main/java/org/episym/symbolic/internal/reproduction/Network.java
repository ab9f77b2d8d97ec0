package org.episym.symbolic.internal.reproduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.VectorField;

/** The gains and losses of a model, and which gain is another state's loss. */
final class Network {
  private final List<Sym> states;
  private final Map<Sym, Integer> indices = new HashMap<>();
  private final List<List<Term>> byState = new ArrayList<>();
  private final Map<Expr, List<Term>> byMonomial = new HashMap<>();
  private final Map<Expr, Map<Term, BitSet>> donors = new HashMap<>();
  private final Set<Term> lossless = new HashSet<>();
  private final Set<Sym> read;
  private final Presence presence;

  Network(VectorField field) {
    states = field.states();
    for (Sym state : states) {
      indices.put(state, byState.size());
      byState.add(new ArrayList<>());
    }
    List<Term> terms = Terms.of(field);
    for (Term term : terms) {
      byState.get(index(term.state())).add(term);
      byMonomial.computeIfAbsent(term.monomial(), m -> new ArrayList<>()).add(term);
    }
    read = Walk.symbols(field.rates());
    presence = new Presence(states, terms);
  }

  Presence presence() {
    return presence;
  }

  int index(Sym state) {
    return Objects.requireNonNull(indices.get(state));
  }

  Sym state(int index) {
    return states.get(index);
  }

  List<Sym> states(BitSet set) {
    return set.stream().mapToObj(states::get).toList();
  }

  /** The states among these symbols. */
  BitSet set(Collection<Sym> symbols) {
    BitSet set = new BitSet();
    symbols.stream().filter(indices::containsKey).forEach(state -> set.set(index(state)));
    return set;
  }

  BitSet statesIn(Expr expr) {
    return set(Walk.symbols(expr));
  }

  BitSet allBut(BitSet set) {
    BitSet rest = (BitSet) set.clone();
    rest.flip(0, states.size());
    return rest;
  }

  /** Whether no equation reads the state, as none reads the dead or a running count. */
  boolean isCounter(Sym state) {
    return !read.contains(state);
  }

  List<Term> terms(BitSet set) {
    return set.stream().boxed().flatMap(state -> byState.get(state).stream()).toList();
  }

  /** The states that lose a term with the same states in it, at whatever rate. */
  BitSet losers(Term term) {
    return set(alike(term.monomial()).stream().filter(t -> !t.isGain()).map(Term::state).toList());
  }

  /** The states whose loss covers this gain, once the other gains from it are counted. */
  synchronized BitSet donors(Term gain) {
    BitSet found = donors.computeIfAbsent(gain.monomial(), this::balance).get(gain);
    return found == null ? new BitSet() : (BitSet) found.clone();
  }

  /**
   * Whether all that a donor loses by this term arrives somewhere, as a predator's meal does not.
   */
  synchronized boolean isLossless(Term gain) {
    return !donors(gain).isEmpty() && lossless.contains(gain);
  }

  private List<Term> alike(Expr monomial) {
    return byMonomial.getOrDefault(monomial, List.of());
  }

  private Map<Term, BitSet> balance(Expr monomial) {
    Map<Sym, Ledger> losses = new LinkedHashMap<>();
    List<Term> gains = new ArrayList<>();
    for (Term term : alike(monomial)) {
      if (term.isGain()) {
        gains.add(term);
      } else {
        losses.computeIfAbsent(term.state(), s -> new Ledger()).credit(term.coefficient().negate());
      }
    }
    // A count of cases repeats a gain, so the classes that the model reads are served first.
    gains.sort(Comparator.comparing(gain -> isCounter(gain.state())));
    Map<Term, BitSet> covered = new HashMap<>();
    losses.forEach(
        (donor, ledger) -> {
          gains.forEach(gain -> ledger.expect(gain.coefficient()));
          for (Term gain : gains) {
            if (ledger.debit(gain.coefficient())) {
              covered.computeIfAbsent(gain, g -> new BitSet()).set(index(donor));
            }
          }
          gains.stream()
              .filter(gain -> covered.containsKey(gain) && ledger.isSettled(gain.coefficient()))
              .forEach(lossless::add);
        });
    return covered;
  }
}
