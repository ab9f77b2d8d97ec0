package org.episym.core.internal.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.VectorField;

/** The gains and losses of a system, and which gain is another state's loss. Thread-safe. */
public final class Ledger {
  private final List<Term> terms;
  private final List<Sym> fractions;
  private final Set<Sym> read;
  private final Map<Expr, List<Term>> byMonomial = new HashMap<>();
  private final Map<Expr, Map<Term, List<Sym>>> donors = new HashMap<>();
  private final Set<Term> lossless = new HashSet<>();

  /**
   * A loss g I pays a lone gain p g I only if p is among the {@code fractions}. Otherwise the gain
   * may as well be a birth to the infected.
   */
  public Ledger(VectorField field, List<Sym> fractions) {
    this.terms = Terms.of(field);
    this.fractions = fractions;
    this.read = Walk.symbols(field.rates());
    terms.forEach(
        term -> byMonomial.computeIfAbsent(term.monomial(), m -> new ArrayList<>()).add(term));
  }

  /** The terms of every equation, in the order in which they were written. */
  public List<Term> terms() {
    return Collections.unmodifiableList(terms);
  }

  /** Whether no equation reads the state, as none reads the dead or a running count. */
  public boolean isCounter(Sym state) {
    return !read.contains(state);
  }

  /** The states that lose a term with the same states in it, at whatever rate. */
  public List<Sym> losers(Term term) {
    return alike(term.monomial()).stream().filter(t -> !t.isGain()).map(Term::state).toList();
  }

  /** The states whose loss covers this gain, once the other gains from it are counted. */
  public synchronized List<Sym> donors(Term gain) {
    return List.copyOf(
        donors.computeIfAbsent(gain.monomial(), this::balance).getOrDefault(gain, List.of()));
  }

  /**
   * Whether all that a donor loses by this term arrives somewhere, as a predator's meal does not.
   */
  public synchronized boolean isLossless(Term gain) {
    return !donors(gain).isEmpty() && lossless.contains(gain);
  }

  private List<Term> alike(Expr monomial) {
    return byMonomial.getOrDefault(monomial, List.of());
  }

  private Map<Term, List<Sym>> balance(Expr monomial) {
    Map<Sym, Account> losses = new LinkedHashMap<>();
    List<Term> gains = new ArrayList<>();
    for (Term term : alike(monomial)) {
      if (term.isGain()) {
        gains.add(term);
      } else {
        losses
            .computeIfAbsent(term.state(), s -> new Account(fractions))
            .credit(term.coefficient().negate());
      }
    }
    // A count of cases repeats a gain, so the classes that the model reads are served first.
    gains.sort(Comparator.comparing(gain -> isCounter(gain.state())));
    Map<Term, List<Sym>> covered = new HashMap<>();
    losses.forEach(
        (donor, account) -> {
          gains.forEach(gain -> account.expect(gain.coefficient()));
          for (Term gain : gains) {
            if (account.debit(gain.coefficient())) {
              covered.computeIfAbsent(gain, g -> new ArrayList<>()).add(donor);
            }
          }
          gains.stream()
              .filter(gain -> covered.containsKey(gain) && account.isSettled(gain.coefficient()))
              .forEach(lossless::add);
        });
    return covered;
  }
}
