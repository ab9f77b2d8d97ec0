package org.episym.symbolic.internal.equilibria;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.symbolic.internal.stability.Hurwitz;

/**
 * The Routh-Hurwitz conditions at a family of equilibria, for one irreducible block of the
 * Jacobian.
 *
 * @param states states, or totals that stand in for them
 * @param entries the names given to long entries of the block, if the coefficients use any
 * @param coefficients a1, ..., an of the block's characteristic polynomial; none if too long to
 *     read
 * @param decidedByR0 whether this and the other such blocks are all stable exactly when R0 is below
 *     1
 * @param checks one for each of {@link Hurwitz#conditions(List)}; none without coefficients
 */
public record LocalStability(
    List<Expr> states,
    Map<Sym, Expr> entries,
    List<Expr> coefficients,
    List<Check> checks,
    boolean decidedByR0) {
  LocalStability(
      List<Expr> states, Map<Sym, Expr> entries, List<Expr> coefficients, List<Check> checks) {
    this(states, entries, coefficients, checks, false);
  }

  /** What is known of a condition wherever the equilibrium exists. */
  public enum Status {
    HOLDS,
    FAILS,
    /** It holds whenever the constant term is positive. */
    FOLLOWS,

    OPEN
  }

  /** A condition's status, and for an open one a simpler condition that says the same. */
  public record Check(Status status, Optional<Inequality> equivalent) {}
}
