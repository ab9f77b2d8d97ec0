package org.episym.symbolic.internal.sign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;
import org.episym.symbolic.internal.algebra.Walks;

/** Splits conditions into the cases of an abs, a min, a max or a choice. */
final class Pieces {
  private Pieces() {}

  /** The cases of one outermost piecewise function; none if there is no such function. */
  static List<List<Condition>> split(List<Condition> conditions) {
    List<Expr> nodes = Walk.nodes(conditions.stream().map(Condition::expr).toList());
    // A branch that is not taken need not be defined, so inner functions wait for outer ones.
    for (int i = nodes.size() - 1; i >= 0; i--) {
      if (nodes.get(i) instanceof Call call) {
        List<List<Condition>> cases = cases(conditions, call);
        if (!cases.isEmpty()) {
          return cases;
        }
      }
    }
    return List.of();
  }

  private static List<List<Condition>> cases(List<Condition> conditions, Call call) {
    List<Expr> arguments = call.children();
    Expr first = arguments.get(0);
    return switch (call.function()) {
      case ABS -> twoWays(conditions, call, first, first, first.negate());
      case CHOOSE -> twoWays(conditions, call, first, arguments.get(1), arguments.get(2));
      case MIN, MAX -> {
        Expr rest = Exprs.call(call.function(), arguments.subList(1, arguments.size()));
        Expr lead = call.function() == Function.MAX ? first.minus(rest) : rest.minus(first);
        yield twoWays(conditions, call, lead, first, rest);
      }
      default -> List.of();
    };
  }

  private static List<List<Condition>> twoWays(
      List<Condition> conditions, Call call, Expr test, Expr ifPositive, Expr otherwise) {
    return List.of(
        taking(conditions, call, ifPositive, new Condition(test, SignSet.POSITIVE)),
        taking(conditions, call, otherwise, new Condition(test, SignSet.NON_POSITIVE)));
  }

  private static List<Condition> taking(
      List<Condition> conditions, Call call, Expr branch, Condition when) {
    Map<Expr, Expr> replaced = new HashMap<>(Map.of(call, branch));
    List<Condition> result = new ArrayList<>();
    for (Condition condition : conditions) {
      result.add(new Condition(Walks.replace(condition.expr(), replaced), condition.signs()));
    }
    result.add(when);
    return result;
  }
}
