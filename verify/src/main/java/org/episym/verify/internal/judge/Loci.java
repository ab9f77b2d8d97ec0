package org.episym.verify.internal.judge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.proof.Fact.Sign;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.verify.internal.claim.Problem;
import org.episym.verify.internal.identity.Locus;

/** Descriptions of a problem's endemic equilibria that proofs can use. */
final class Loci {
  private Loci() {}

  /** Families that together hold every endemic equilibrium. */
  static List<Locus> of(Problem problem) {
    return Work.attempt(
            Work.DEFAULT_STEPS,
            () ->
                problem.system().provisos().isEmpty()
                    ? problem.system().branches().stream().map(Locus::of).toList()
                    : List.of(solvedForParameters(problem)))
        .orElseGet(() -> List.of(solvedForParameters(problem)));
  }

  /** The equilibrium equations in the starred states, the conserved totals included. */
  static List<Fact> equations(Problem problem) {
    Map<Sym, Expr> settings = new HashMap<>(problem.equations());
    problem
        .model()
        .stateSymbols()
        .forEach(state -> settings.put(state, state.as(Sym.Kind.ENDEMIC)));
    Substitution starred = Substitution.opening(settings);
    return Stream.concat(
            problem.frame().subject().resting().definition().field().rates().stream(),
            problem.frame().subject().derivations().conservation().laws().stream()
                .map(law -> law.sum().minus(law.total())))
        .map(equation -> new Fact(starred.apply(equation), Sign.ZERO))
        .toList();
  }

  /**
   * Leaves the starred states free, and solves each equation for a parameter in which it is linear
   * with a slope of one sign. This needs no elimination, so it serves any kind of incidence.
   */
  private static Locus solvedForParameters(Problem problem) {
    List<Expr> pending = new ArrayList<>(equations(problem).stream().map(Fact::expr).toList());
    Map<Sym, Expr> values = new LinkedHashMap<>();
    for (int k = 0; k < pending.size(); k++) {
      List<Expr> later = pending.subList(k + 1, pending.size());
      Map<Sym, Expr> solution = solve(pending.get(k), later, problem);
      Substitution placed = Substitution.of(solution);
      later.replaceAll(placed);
      values.replaceAll((symbol, value) -> placed.apply(value));
      values.putAll(solution);
    }
    List<Fact> known = new ArrayList<>();
    values.forEach((symbol, value) -> known.addAll(problem.bounds(symbol, value)));
    return new Locus(values, Optional.empty(), List.of(), known);
  }

  /**
   * Prefers the symbol that fewest later equations hold; empty if there is none, which only weakens
   * the locus.
   */
  private static Map<Sym, Expr> solve(Expr equation, List<Expr> later, Problem problem) {
    Comparator<Sym> preference =
        Comparator.<Sym, Boolean>comparing(symbol -> symbol.kind() == Sym.Kind.ENDEMIC)
            .thenComparingLong(
                symbol -> later.stream().filter(other -> Walk.mentions(other, symbol)).count());
    for (Sym symbol : Walk.symbols(equation).stream().sorted(preference).toList()) {
      Expr slope = Derivative.of(equation, symbol);
      if (!Walk.mentions(slope, symbol)
          && !Walk.mentionsInCall(equation, List.of(symbol))
          && Signs.of(slope, problem::range).orElse(0) != 0) {
        return Map.of(
            symbol, Substitution.replace(equation, symbol, Exprs.ZERO).over(slope).negate());
      }
    }
    return Map.of();
  }

  /** For proofs that are to leave the equilibrium equations aside. */
  static List<Locus> none() {
    return List.of(new Locus(Map.of(), Optional.empty(), List.of(), List.of()));
  }
}
