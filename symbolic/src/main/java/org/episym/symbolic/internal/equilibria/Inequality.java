package org.episym.symbolic.internal.equilibria;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.symbolic.internal.algebra.Algebra;

/** An inequality for the reader: {@code larger > smaller}. */
public record Inequality(Expr larger, Expr smaller) {
  /** That the expression is positive, with its negative terms moved to the other side. */
  static Inequality positive(Expr expr) {
    List<Expr> doubtful = Exprs.factors(Exprs.withoutCoefficient(expr));
    List<Expr> terms = doubtful.size() == 1 ? Exprs.terms(Algebra.expand(expr)) : List.of();
    List<Expr> gains = terms.stream().filter(term -> Exprs.coefficient(term).signum() > 0).toList();
    List<Expr> losses =
        terms.stream()
            .filter(term -> Exprs.coefficient(term).signum() < 0)
            .map(Expr::negate)
            .toList();
    return terms.isEmpty()
        ? new Inequality(expr, Exprs.ZERO)
        : new Inequality(Exprs.sum(gains), Exprs.sum(losses));
  }

  Inequality reversed() {
    return new Inequality(/* larger= */ smaller, /* smaller= */ larger);
  }
}
