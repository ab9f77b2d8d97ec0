package org.episym.symbolic.internal.solve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Named;

/** Tells small formulas from large ones without walking all of a large one. */
public final class Sizes {
  private Sizes() {}

  /** Whether it has at most this many nodes as printed, each abbreviation's body counted once. */
  public static boolean atMost(Expr expr, int most) {
    Set<Expr> explained = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(List.of(expr));
    for (int count = 0; !pending.isEmpty(); count++) {
      Expr node = pending.pop();
      if (count + pending.size() + node.children().size() > most) {
        return false;
      } else if (!(node instanceof Named) || explained.add(node)) {
        node.children().forEach(pending::push);
      }
    }
    return true;
  }
}
