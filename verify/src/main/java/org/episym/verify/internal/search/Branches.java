package org.episym.verify.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.proof.Fact.Sign;

/**
 * Splits cases on abs, min, max and ifelse, so that each branch is proved or searched by itself.
 */
final class Branches {
  private static final int MOST_BRANCHES = 48;
  private static final Set<Function> BRANCHING =
      EnumSet.of(Function.ABS, Function.MIN, Function.MAX, Function.CHOOSE);

  private Branches() {}

  static List<Case> split(List<Case> cases) {
    return cases.stream().flatMap(whole -> split(whole).stream()).toList();
  }

  private static List<Case> split(Case whole) {
    List<Case> done = new ArrayList<>();
    Deque<Case> pending = new ArrayDeque<>(List.of(whole));
    while (!pending.isEmpty()) {
      Case next = pending.remove();
      Optional<Call> innermost =
          Walk.nodes(next.exprs()).stream()
              .flatMap(
                  node ->
                      node instanceof Call call && BRANCHING.contains(call.function())
                          ? Stream.of(call)
                          : Stream.of())
              .findFirst();
      if (innermost.isEmpty()) {
        done.add(next);
      } else {
        branches(next, innermost.get()).forEach(branch -> branch.pruned().ifPresent(pending::add));
      }
      if (done.size() + pending.size() > MOST_BRANCHES) {
        return List.of(whole);
      }
    }
    return done;
  }

  private static List<Case> branches(Case whole, Call call) {
    List<Expr> arguments = call.children();
    if (call.function() == Function.ABS || call.function() == Function.CHOOSE) {
      Expr x = arguments.get(0);
      boolean abs = call.function() == Function.ABS;
      Fact positive = new Fact(x, Sign.POSITIVE);
      return List.of(
          branch(whole, call, abs ? x : arguments.get(1), List.of(positive)),
          branch(whole, call, abs ? x.negate() : arguments.get(2), List.of(positive.opposite())));
    }
    // A tie goes to the first, so that the branches do not overlap.
    List<Case> branches = new ArrayList<>();
    for (int k = 0; k < arguments.size(); k++) {
      List<Fact> leads = new ArrayList<>();
      for (int other = 0; other < arguments.size(); other++) {
        Expr lead =
            call.function() == Function.MAX
                ? arguments.get(k).minus(arguments.get(other))
                : arguments.get(other).minus(arguments.get(k));
        leads.add(new Fact(lead, other < k ? Sign.POSITIVE : Sign.NON_NEGATIVE));
      }
      branches.add(branch(whole, call, arguments.get(k), leads));
    }
    return branches;
  }

  private static Case branch(Case whole, Call call, Expr value, List<Fact> facts) {
    Map<Expr, Expr> replaced = new HashMap<>();
    for (Expr node : Walk.nodes(whole.exprs())) {
      replaced.put(
          node,
          node.equals(call)
              ? value
              : Exprs.rebuild(
                  node,
                  node.children().stream()
                      .map(child -> replaced.getOrDefault(child, child))
                      .toList()));
    }
    return whole.map(expr -> replaced.getOrDefault(expr, expr)).and(Case.of(facts, true));
  }
}
