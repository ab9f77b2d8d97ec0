package org.episym.symbolic.internal.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.work.Work;

/**
 * Splits a formula into parts with different denominators, as an adjoint equation falls into its
 * linear terms and one fraction for each kind of contact.
 */
final class Denominators {
  private static final int MOST_TERMS = 64;

  private Denominators() {}

  /** Parts that add up to the formula; just one if it does not fall apart or is too long. */
  static List<Expr> parts(Expr expr) {
    List<Expr> terms = new ArrayList<>();
    Deque<Expr> pending = new ArrayDeque<>(List.of(expr));
    while (!pending.isEmpty()) {
      Expr term = pending.pop();
      Optional<Expr> bracket = bracketToOpen(term);
      if (bracket.isEmpty()) {
        terms.add(term);
        continue;
      }
      List<Expr> inner = bracket.get().children();
      for (int i = inner.size() - 1; i >= 0; i--) {
        pending.push(term.over(bracket.get()).times(inner.get(i)));
      }
      if (terms.size() + pending.size() > MOST_TERMS) {
        return List.of(expr);
      }
    }
    boolean sums =
        terms.stream().flatMap(t -> below(t).stream()).anyMatch(b -> !(b instanceof Sym));
    Map<Set<Expr>, List<Expr>> groups = new LinkedHashMap<>();
    for (Expr term : terms) {
      Set<Expr> key = below(term);
      key.removeIf(base -> sums && base instanceof Sym);
      groups.computeIfAbsent(key, k -> new ArrayList<>()).add(term);
    }
    return groups.values().stream().map(Exprs::sum).toList();
  }

  /** A sum above the bar that holds a fraction, or a term that cancels with what is below. */
  static Optional<Expr> bracketToOpen(Expr term) {
    Set<Expr> below = below(term);
    return Exprs.factors(term).stream()
        .filter(factor -> factor instanceof Add)
        .filter(sum -> sum.equals(term) || holdsFraction(sum) || cancels(sum, below))
        .findFirst();
  }

  private static boolean holdsFraction(Expr expr) {
    Work.spend(1);
    return (expr instanceof Add || expr instanceof Mul)
        ? expr.children().stream().anyMatch(Denominators::holdsFraction)
        : !below(expr).isEmpty();
  }

  private static boolean cancels(Expr sum, Set<Expr> below) {
    return !below.isEmpty()
        && sum.children().stream()
            .anyMatch(
                term -> Exprs.factors(term).stream().map(Exprs::base).toList().containsAll(below));
  }

  private static Set<Expr> below(Expr term) {
    Set<Expr> bases = new HashSet<>();
    for (Expr factor : Exprs.factors(term)) {
      if (Exprs.exponent(factor) instanceof Num exponent && exponent.value().signum() < 0) {
        bases.add(Exprs.base(factor));
      }
    }
    return bases;
  }
}
