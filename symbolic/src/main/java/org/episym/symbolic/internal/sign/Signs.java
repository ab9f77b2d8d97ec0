package org.episym.symbolic.internal.sign;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;

/** Proves signs. An empty answer means only that no proof was found. */
public final class Signs {
  private Signs() {}

  /** A certificate, in a short phrase, that the goal holds wherever the given facts do. */
  public static Optional<String> prove(Fact goal, List<Fact> given, Function<Sym, Range> ranges) {
    if (given.contains(goal)) {
      return Optional.of("it is one of the conditions");
    }
    int sign = of(goal.expr(), ranges).orElse(0);
    boolean holds =
        switch (goal.sign()) {
          case POSITIVE, NON_NEGATIVE -> sign > 0;
          case NON_ZERO -> sign != 0;
          case ZERO -> goal.expr().isZero();
        };
    return holds ? Optional.of("every term has one sign") : contradictory(given, ranges);
  }

  /** A certificate that the facts never hold together. */
  public static Optional<String> contradictory(List<Fact> facts, Function<Sym, Range> ranges) {
    for (Fact fact : facts) {
      if (fact.sign() != Fact.Sign.NON_ZERO && of(fact.expr(), ranges).orElse(0) < 0) {
        return Optional.of("every term of a condition has the wrong sign");
      }
    }
    return Optional.empty();
  }

  /** The sign, 1 or -1, that the expression has everywhere inside the ranges, if that is plain. */
  public static OptionalInt of(Expr expr, Function<Sym, Range> ranges) {
    Map<Expr, Integer> signs = new HashMap<>();
    int sign = 0;
    for (Expr node : Walk.nodes(expr)) {
      List<Integer> parts = node.children().stream().map(signs::get).toList();
      if (node instanceof Num number) {
        sign = number.value().signum();
      } else if (node instanceof Sym symbol) {
        sign =
            ranges.apply(symbol).low().orElse(node) instanceof Num low && low.value().signum() >= 0
                ? 1
                : 0;
      } else if (node instanceof Mul) {
        sign = parts.stream().reduce(1, (a, b) -> a * b);
      } else if (node instanceof Pow) {
        sign = Math.max(parts.get(0), 0);
      } else {
        sign = !(node instanceof Call) && Set.copyOf(parts).size() == 1 ? parts.get(0) : 0;
      }
      signs.put(node, sign);
    }
    return sign == 0 ? OptionalInt.empty() : OptionalInt.of(sign);
  }
}
