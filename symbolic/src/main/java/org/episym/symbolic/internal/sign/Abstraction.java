package org.episym.symbolic.internal.sign;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Walks;

/**
 * A smaller problem with more points: sums are replaced by unknowns of the same sign, and upper
 * bounds are forgotten. What is proved of it holds of the original.
 */
final class Abstraction {
  private static final int MOST_NODES = 600;
  private static final int LONGEST_POSITIVE_SUM = 8;

  private final Function<Sym, Range> ranges;
  private final StructuralSigns evident;
  private final Map<Sym, Range> unknowns = new HashMap<>();
  private List<Condition> conditions;

  /** The evident signs are those under the true ranges. */
  Abstraction(List<Condition> conditions, Function<Sym, Range> ranges, StructuralSigns evident) {
    this.conditions = conditions;
    this.ranges = ranges;
    this.evident = evident;
  }

  List<Condition> conditions() {
    return conditions;
  }

  Range range(Sym symbol) {
    Range range = unknowns.getOrDefault(symbol, ranges.apply(symbol));
    return range.low().isPresent() ? new Range(range.low(), Optional.empty()) : range;
  }

  /**
   * Hides each short sum that has a symbol to itself, so that little is lost, and each sum such as
   * 1 - u that is positive only by its range. Tells whether there was any.
   */
  boolean hideIndependentSums() {
    rewrite(Substitution.opening(Map.of()));
    return hide(
        sum -> {
          int size = Walk.printedSize(sum);
          boolean positive = evident.of(sum) == SignSet.POSITIVE;
          boolean mixed = sum.children().stream().anyMatch(t -> Exprs.coefficient(t).signum() < 0);
          return (positive && mixed)
              || ((positive ? size <= LONGEST_POSITIVE_SUM : size == sum.children().size())
                  && hasOwnSymbol(sum));
        });
  }

  /** Hides each sum of unknown sign that is squared, as b is in b^2 - 4ac. */
  boolean hideSquaredSums() {
    Set<Expr> squared = new HashSet<>();
    for (Expr node : nodes()) {
      if (node instanceof Pow power && power.exponent().equals(Exprs.number(2))) {
        squared.add(power.base());
      }
    }
    return hide(sum -> squared.contains(sum) && !evident.of(sum).isStrict());
  }

  private List<Expr> nodes() {
    return Walk.nodes(conditions.stream().map(Condition::expr).toList());
  }

  private boolean hide(Predicate<Expr> wanted) {
    List<Expr> nodes = nodes();
    Map<Expr, Expr> replaced = new HashMap<>();
    for (Expr node : nodes.size() <= MOST_NODES ? nodes : List.<Expr>of()) {
      if ((node instanceof Add || node instanceof Named) && wanted.test(node)) {
        Sym unknown = new Sym("sum " + unknowns.size(), Sym.Kind.INTERNAL);
        unknowns.put(unknown, evident.of(node) == SignSet.POSITIVE ? Range.POSITIVE : Range.REAL);
        replaced.put(node, unknown);
      }
    }
    boolean any = !replaced.isEmpty();
    rewrite(expr -> Walks.replace(expr, replaced));
    return any;
  }

  private void rewrite(UnaryOperator<Expr> operator) {
    conditions =
        conditions.stream().map(c -> new Condition(operator.apply(c.expr()), c.signs())).toList();
  }

  private boolean hasOwnSymbol(Expr sum) {
    Set<Expr> seen = new HashSet<>(List.of(sum));
    Deque<Expr> pending = new ArrayDeque<>();
    conditions.forEach(condition -> pending.add(condition.expr()));
    while (!pending.isEmpty()) {
      Expr node = pending.remove();
      if (seen.add(node)) {
        pending.addAll(node.children());
      }
    }
    Work.spend(seen.size());
    return !seen.containsAll(Walk.symbols(sum));
  }
}
