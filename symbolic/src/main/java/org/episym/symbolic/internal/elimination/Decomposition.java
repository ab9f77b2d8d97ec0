package org.episym.symbolic.internal.elimination;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.symbolic.internal.elimination.Chain.Step;

/**
 * The positive solutions of a system: as long as the provisos hold, each is on exactly one chain.
 */
public record Decomposition(List<Chain> chains, List<Proviso> provisos) {
  /** An expression that was taken not to vanish at any positive solution of these first steps. */
  public record Proviso(List<Step> steps, Expr nonZero) {}
}
