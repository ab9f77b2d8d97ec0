package org.episym.symbolic.internal.equilibria;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.elimination.Chain;
import org.episym.symbolic.internal.elimination.Decomposition;
import org.episym.symbolic.internal.sign.Signs;

/** The equilibria at which some state is zero. */
public final class Boundary {
  private Boundary() {}

  /** Their number; {@link Underivable} unless it is plainly the same for all parameters. */
  public static int count(EquilibriumSystem system) {
    int count = 0;
    for (Set<Sym> zero : system.faces()) {
      if (!zero.isEmpty()) {
        Decomposition found = system.eliminate(zero).decomposition();
        if (!found.provisos().isEmpty()
            || !found.chains().stream().allMatch(chain -> alwaysExists(chain, system))) {
          throw new Underivable("the number of equilibria on the boundary may vary");
        }
        count += found.chains().size();
      }
    }
    return count;
  }

  private static boolean alwaysExists(Chain chain, EquilibriumSystem system) {
    Map<Sym, Expr> point = new HashMap<>();
    for (Chain.Step step : chain.steps()) {
      if (step.degree() != 1) {
        return false;
      }
      Expr root = step.polynomial().get(0).over(step.polynomial().get(1)).negate();
      point.put(step.unknown(), Algebra.cancel(Substitution.of(point).apply(root)));
    }
    return point.values().stream().allMatch(value -> Signs.of(value, system::range).orElse(0) > 0)
        && chain.nonZero().stream()
            .map(Substitution.of(point))
            .allMatch(expr -> Signs.of(Algebra.cancel(expr), system::range).orElse(0) != 0);
  }
}
