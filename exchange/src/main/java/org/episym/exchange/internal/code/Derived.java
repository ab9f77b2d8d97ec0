package org.episym.exchange.internal.code;

import java.util.List;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;

/** The derived formulas that a program gets besides the equations; each may be absent. */
public record Derived(Optional<Expr> r0, Optional<Optimality> optimality) {
  /** The optimality system, in state order, with one clamped law for each control. */
  public record Optimality(
      Expr hamiltonian, List<Expr> adjoints, List<Expr> transversality, List<Expr> laws) {}
}
