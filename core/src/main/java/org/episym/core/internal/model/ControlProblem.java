package org.episym.core.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;

/**
 * What a file says about optimal control and cost-effectiveness.
 *
 * @param costates one for each state, in state order; empty if there is no objective and no such
 *     line
 * @param strategies the controls that each strategy uses
 */
public record ControlProblem(
    Optional<Objective> objective,
    List<Sym> costates,
    Map<String, List<Sym>> strategies,
    Optional<Expr> cost,
    Optional<Expr> burden) {
  public static final ControlProblem NONE =
      new ControlProblem(Optional.empty(), List.of(), Map.of(), Optional.empty(), Optional.empty());

  /** The functional; its terminal part is 0 if none is written. */
  public record Objective(boolean maximize, Expr running, Expr terminal, Expr start, Expr end) {}
}
