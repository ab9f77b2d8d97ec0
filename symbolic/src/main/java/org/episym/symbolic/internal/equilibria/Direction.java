package org.episym.symbolic.internal.equilibria;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.bifurcation.CentreManifold;

/**
 * When the bifurcation at R0 = 1 is backward, which is where the centre manifold's a is positive
 * (for null vectors whose infected entries are positive).
 *
 * @param sign 1 if it is always backward, -1 if always forward, and 0 if that depends
 * @param condition when it is backward, if that depends
 * @param bounds the condition solved for each parameter in which it is linear, the best first
 */
public record Direction(int sign, Optional<Inequality> condition, List<Bound> bounds) {
  /** The bifurcation is backward exactly where the parameter is above, or else below, the value. */
  public record Bound(Sym parameter, boolean above, Expr value) {}

  /** Throws {@link Underivable} if a is always 0, or the sign of v is not known. */
  public static Direction of(Derivations derivations) {
    Definition model = derivations.definition();
    Knowledge known = existence(derivations);
    Expr deciding = known.deciding(oriented(derivations));
    if (deciding.isZero()) {
      throw new Underivable("a is 0 for all parameters, so terms of third order decide");
    } else if (deciding instanceof Num number) {
      return new Direction(number.value().signum(), Optional.empty(), List.of());
    }
    Set<Sym> inR0 = Walk.symbols(derivations.reproduction().r0());
    List<Bound> bounds = new ArrayList<>();
    for (Parameter parameter : model.parameters()) {
      solved(deciding, parameter.symbol(), known).ifPresent(bounds::add);
    }
    bounds.sort(
        Comparator.comparing((Bound bound) -> inR0.contains(bound.parameter))
            .thenComparing(bound -> known.sign(bound.value) <= 0)
            .thenComparing(bound -> Walk.printedSize(bound.value)));
    return new Direction(0, Optional.of(Inequality.positive(deciding)), List.copyOf(bounds));
  }

  /** The critical value is positive if its parameter is, and so is each state that is not 0. */
  private static Knowledge existence(Derivations derivations) {
    Definition model = derivations.definition();
    Knowledge known = new Knowledge(List.of(), model::range);
    for (Map.Entry<Sym, Expr> entry : derivations.centreManifold().point().entrySet()) {
      if (!entry.getValue().isZero()
          && known.sign(entry.getKey()) > 0
          && known.sign(entry.getValue()) == 0) {
        known = known.and(known.deciding(entry.getValue()));
      }
    }
    return known;
  }

  /** The coefficient a for a positive v; it is quadratic in w, whose sign does not matter. */
  private static Expr oriented(Derivations derivations) {
    CentreManifold manifold = derivations.centreManifold();
    List<Sym> states = derivations.definition().stateSymbols();
    List<Integer> infected = derivations.infected().stream().map(states::indexOf).toList();
    Knowledge known = existence(derivations);
    int sign =
        infected.stream()
            .mapToInt(i -> known.sign(manifold.v().get(i)))
            .filter(s -> s != 0)
            .findFirst()
            .orElseThrow(() -> new Underivable("the sign of the left null vector is not known"));

    return manifold.a().times(Exprs.number(sign));
  }

  private static Optional<Bound> solved(Expr deciding, Sym parameter, Knowledge known) {
    List<Expr> line =
        Work.attempt(Work.DEFAULT_STEPS, () -> Algebra.coefficients(deciding, parameter))
            .orElse(List.of());
    int slope = line.size() == 2 ? known.sign(line.get(1)) : 0;
    return slope == 0
        ? Optional.empty()
        : Optional.of(
            new Bound(
                parameter, slope > 0, Algebra.factor(line.get(0).over(line.get(1)).negate())));
  }
}
