package org.episym.verify.internal.soundness;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.episym.core.Diagnostic;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.State;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.syntax.BadInput;
import org.hipparchus.fraction.BigFraction;

/**
 * Finds states that can turn negative. The non-negative orthant is invariant exactly when no
 * state's derivative is negative where that state is 0 (Nagumo's condition), so each warning rests
 * on a point at which it is. Losses that act only outside the model's natural region, where a
 * remainder N - I is negative or a population is above its capacity, are passed over.
 */
final class Positivity {
  private static final List<Long> LEVELS = List.of(1L, 100L, 10_000L, 1_000_000L, 1_000_000_000L);
  private static final Expr WITHOUT_VALUE = Exprs.number(new BigFraction(1, 10));

  private final Definition model;
  private final Entries terms;

  Positivity(Definition model, Entries terms) {
    this.model = model;
    this.terms = terms;
  }

  /** A loss that goes on when the state is empty, and makes its derivative negative there. */
  Optional<Entry> drain(State state) {
    List<Entry> entries = terms.of(state.symbol());
    return entries.stream()
        .filter(entry -> entry.isLoss() && !entry.isPerCapita() && !entry.partial())
        .filter(
            loss ->
                !takesBackAGain(loss, entries)
                    && !isCountedInATotal(loss)
                    && hasWitness(state, loss))
        .findFirst();
  }

  Diagnostic warning(Entry loss) {
    Sym state = loss.state();
    return BadInput.diagnostic(
        terms.place(loss),
        "`" + state + "` can turn negative: it still loses " + loss.quoted() + " when it is 0",
        "A loss from "
            + state
            + " must vanish with "
            + state
            + ". Check the term's sign, its states, and the equation in which it stands.");
  }

  /** Whether it is the other half of a remainder or of logistic growth, multiplied out. */
  private static boolean takesBackAGain(Entry loss, List<Entry> entries) {
    List<Entry> gains = entries.stream().filter(entry -> !entry.isLoss()).toList();
    Set<Sym> parents = new HashSet<>(Set.of(loss.state()));
    gains.stream()
        .filter(gain -> !gain.isContact())
        .forEach(gain -> parents.addAll(gain.carriers()));
    boolean crowding =
        !(loss.monomial() instanceof Sym)
            && !loss.carriers().isEmpty()
            && parents.containsAll(loss.carriers());
    boolean bare = loss.size() instanceof Sym symbol && loss.carriers().contains(symbol);
    return !gains.isEmpty() && (crowding || bare || gains.stream().anyMatch(loss::sharesConstant));
  }

  /**
   * As the deaths in N' = A - d N - alpha I: another state loses the term too, and this one takes
   * part in no transfer, yet has births or stands in that state's incidence.
   */
  private boolean isCountedInATotal(Entry loss) {
    Sym total = loss.state();
    List<Entry> own = terms.of(total);
    boolean shared =
        terms.counterparts(loss).stream().anyMatch(other -> other.isLoss() && other.isPerCapita());
    boolean born = own.stream().anyMatch(entry -> !entry.isLoss());
    boolean used =
        terms.all().stream()
            .anyMatch(
                entry ->
                    !entry.state().equals(total)
                        && Exprs.factors(entry.monomial()).stream()
                            .map(Exprs::base)
                            .anyMatch(total::equals));
    return shared
        && (born || used)
        && own.stream()
            .noneMatch(
                entry ->
                    (entry.isGain() || entry.isLoss())
                        && !entry.carriers().isEmpty()
                        && !entry.equals(loss)
                        && terms.isAnswered(entry));
  }

  /** Tries ever more of the states that drive the loss, with the others at 0 and then at 1. */
  private boolean hasWitness(State state, Entry loss) {
    Values values = Values.of(model);
    Set<Sym> states = new HashSet<>(model.stateSymbols());
    for (long others = 0; others <= 1; others++) {
      for (long level : LEVELS) {
        Map<Sym, Expr> point = new HashMap<>();
        for (Sym symbol : Walk.symbols(state.rate())) {
          if (states.contains(symbol)) {
            point.put(
                symbol,
                Exprs.number(
                    symbol.equals(state.symbol())
                        ? 0
                        : loss.carriers().contains(symbol) ? level : others));
          }
        }
        if (isNegative(state.rate(), point, values)
            && isNegative(loss.size().negate(), point, values)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isNegative(Expr expr, Map<Sym, Expr> point, Values values) {
    try {
      Expr there = Substitution.of(point).apply(expr);
      Map<Sym, Expr> guesses = new HashMap<>();
      values.missing(List.of(there)).forEach(symbol -> guesses.put(symbol, WITHOUT_VALUE));
      return values.with(guesses).number(there) < 0;
    } catch (Undefined e) {
      return false;
    }
  }
}
