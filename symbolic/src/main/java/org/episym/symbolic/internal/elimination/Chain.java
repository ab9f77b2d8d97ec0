package org.episym.symbolic.internal.elimination;

import java.util.List;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;

/**
 * A triangular system: each step's polynomial gives one unknown from those before it.
 *
 * @param nonZero what must not vanish, which keeps one solution from lying on two chains
 */
public record Chain(List<Step> steps, List<Expr> nonZero) {
  /**
   * One unknown as a positive root.
   *
   * @param polynomial the constant term first; just [0] where any value will do
   * @param positive whether it is linear and its root is positive whenever earlier unknowns are
   * @param kept whether a reader is better served by its name than by its formula
   */
  public record Step(Sym unknown, List<Expr> polynomial, boolean positive, boolean kept) {
    public int degree() {
      return polynomial.size() - 1;
    }

    /** The polynomial as one expression. */
    public Expr equation() {
      return Exprs.sum(
          IntStream.rangeClosed(0, degree())
              .mapToObj(k -> polynomial.get(k).times(unknown.pow(k)))
              .toList());
    }
  }

  /** Whether no unknown is left free, so that the solutions are isolated. */
  public boolean isFinite() {
    return steps.stream().allMatch(step -> step.degree() > 0);
  }
}
