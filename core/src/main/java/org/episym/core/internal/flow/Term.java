package org.episym.core.internal.flow;

import java.util.Objects;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.jspecify.annotations.Nullable;

/**
 * One gain or loss in a state's equation.
 *
 * @param coefficient the factors without states, the sign included
 * @param monomial the factors with states, which are taken to be non-negative
 * @param summand the term of the equation, as it was written, that this is part of
 */
public record Term(Sym state, Expr coefficient, Expr monomial, Expr summand) {
  // Written out, since linking a record's own versions takes a short run a noticeable time.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term that
        && state.equals(that.state)
        && coefficient.equals(that.coefficient)
        && monomial.equals(that.monomial)
        && summand.equals(that.summand);
  }

  @Override
  public int hashCode() {
    return Objects.hash(state, coefficient, monomial, summand);
  }

  public Expr expr() {
    return coefficient.times(monomial);
  }

  /** The sign as a reader takes it: a share such as 1 - p is positive, and p - 1 negative. */
  public boolean isGain() {
    return !readsNegative(coefficient);
  }

  public static boolean readsNegative(Expr expr) {
    if (expr instanceof Num number) {
      return number.value().signum() < 0;
    } else if (expr instanceof Add) {
      return expr.children().contains(Exprs.MINUS_ONE)
          || expr.children().stream().allMatch(Term::readsNegative);
    } else if (expr instanceof Mul || expr instanceof Named) {
      boolean negative = false;
      for (Expr factor : expr.children()) {
        negative ^= readsNegative(factor);
      }
      return negative;
    }
    return expr instanceof Pow power
        && power.exponent().equals(Exprs.MINUS_ONE)
        && readsNegative(power.base());
  }
}
