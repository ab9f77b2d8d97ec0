package org.episym.symbolic.internal.bifurcation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Parameter;
import org.episym.symbolic.internal.reproduction.Invasion;
import org.episym.symbolic.internal.reproduction.Reproduction;

/** Finds the parameters that could serve as the bifurcation parameter when the file names none. */
public final class Transmission {
  private Transmission() {}

  /**
   * The parameters of R0 that occur in F alone, best first: those that multiply a whole term of new
   * infections, and among them those that multiply the most.
   */
  public static List<Sym> parameters(Invasion invasion) {
    Reproduction reproduction = invasion.reproduction();
    Set<Sym> free = Walk.symbols(reproduction.f().entries());
    free.retainAll(Walk.symbols(reproduction.r0()));
    free.removeAll(Walk.symbols(reproduction.v().entries()));
    free.removeAll(Walk.symbols(invasion.diseaseFree().values()));
    Map<Expr, Integer> terms = new HashMap<>();
    for (Expr entry : reproduction.f().entries()) {
      if (!entry.isZero()) {
        multipliers(entry).forEach(factor -> terms.merge(factor, 1, Integer::sum));
      }
    }
    return invasion.definition().parameters().stream()
        .filter(parameter -> !parameter.control() && free.contains(parameter.symbol()))
        .sorted(
            Comparator.comparing((Parameter p) -> -terms.getOrDefault(p.symbol(), 0))
                .thenComparing(p -> p.range().high().isPresent()))
        .map(Parameter::symbol)
        .toList();
  }

  private static List<Expr> multipliers(Expr entry) {
    return entry instanceof Mul || entry instanceof Named
        ? entry.children().stream().flatMap(factor -> multipliers(factor).stream()).toList()
        : List.of(entry);
  }
}
