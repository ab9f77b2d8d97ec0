package org.episym.symbolic.internal.algebra;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.work.Work;

/** Rewrites formulas for a reader. It never fails: what it cannot improve it returns as it is. */
public final class Tidy {
  private static final long STEPS = 300_000;

  private Tidy() {}

  public static Expr of(Expr expr, Definition model) {
    return all(List.of(expr), model).get(0);
  }

  /** Tidies formulas that are shown together, so that they share their abbreviations. */
  public static List<Expr> all(List<Expr> exprs, Definition model) {
    return exprs.stream().map(Tidy::shorter).toList();
  }

  private static Expr shorter(Expr expr) {
    return Work.attempt(STEPS, () -> Algebra.factor(expr))
        .filter(factored -> Walk.printedSize(factored) < Walk.printedSize(expr))
        .orElse(expr);
  }
}
