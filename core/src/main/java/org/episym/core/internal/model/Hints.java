package org.episym.core.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;

/**
 * What a file says about its infection; whatever is absent is inferred.
 *
 * @param infected empty when there is no such line
 * @param newInfections empty when there is no "new" line
 * @param diseaseFree the name of a point
 */
public record Hints(
    List<Sym> infected,
    Map<Sym, Expr> newInfections,
    Optional<String> diseaseFree,
    Optional<Bifurcation> bifurcation) {
  public static final Hints NONE =
      new Hints(List.of(), Map.of(), Optional.empty(), Optional.empty());

  /** The bifurcation parameter, and the entries that scale the null vectors w and v. */
  public record Bifurcation(Sym parameter, Optional<Scale> right, Optional<Scale> left) {}

  /** {@code w[state] = value}. */
  public record Scale(Sym state, Expr value) {}
}
