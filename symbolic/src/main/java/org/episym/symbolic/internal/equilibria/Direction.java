package org.episym.symbolic.internal.equilibria;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.bifurcation.CentreManifold;
import org.episym.symbolic.internal.sign.SignOracle;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.symbolic.internal.solve.Sizes;

/**
 * When the bifurcation at R0 = 1 is backward, which is where the centre manifold's a is positive
 * (for null vectors whose infected entries are positive).
 *
 * @param sign 1 if it is always backward, -1 if always forward, and 0 if that depends
 * @param condition when it is backward, if that depends
 * @param bounds the condition solved for each parameter in which it is linear, the best first
 */
public record Direction(int sign, Optional<Inequality> condition, List<Bound> bounds) {
  private static final int LONGEST = 300;
  private static final int MOST_NODES = 200_000;
  private static final long STEPS_FOR_ONE_DIRECTION = 5_000_000;

  /** The bifurcation is backward exactly where the parameter is above, or else below, the value. */
  public record Bound(Sym parameter, boolean above, Expr value) {}

  /** Throws {@link Underivable} if a is always 0, or the sign of v is not known. */
  public static Direction of(Derivations derivations) {
    Definition model = derivations.definition();
    if (!Sizes.atMost(derivations.centreManifold().a(), MOST_NODES)) {
      throw Underivable.tooLarge("the formula for a is too long to analyse");
    }
    SignOracle known = existence(derivations);
    Expr deciding = known.deciding(oriented(derivations, known));
    if (deciding.isZero()) {
      throw new Underivable("a is 0 for all parameters, so terms of third order decide");
    }
    int sign = known.within(STEPS_FOR_ONE_DIRECTION).sign(deciding);
    if (sign != 0) {
      return new Direction(sign, Optional.empty(), List.of());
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
    bounds.removeIf(bound -> Walk.printedSize(bound.value) > LONGEST);
    if (bounds.isEmpty() && Walk.printedSize(deciding) > LONGEST) {
      throw Underivable.tooLarge("the condition is too long to read");
    }
    return new Direction(0, Optional.of(Inequality.positive(deciding)), List.copyOf(bounds));
  }

  /**
   * The sign of a for a positive v at these values: 1 for backward, -1 for forward; none if the
   * threshold is at a negative state or parameter.
   */
  public static OptionalInt at(Derivations derivations, Evaluator values) {
    CentreManifold manifold = derivations.centreManifold();
    List<Sym> states = derivations.definition().stateSymbols();
    Expr weight =
        Exprs.sum(
            derivations.infected().stream().map(x -> manifold.v().get(states.indexOf(x))).toList());
    for (Map.Entry<Sym, Expr> entry : manifold.point().entrySet()) {
      if (values.value(entry.getValue()).toDouble() < 0
          && Signs.of(entry.getKey(), derivations.definition()::range).orElse(0) > 0) {
        return OptionalInt.empty();
      }
    }
    return values.value(manifold.a().times(weight)).sign();
  }

  /** The critical value is positive if its parameter is, and so is each state that is not 0. */
  private static SignOracle existence(Derivations derivations) {
    Definition model = derivations.definition();
    SignOracle known = SignOracle.of(model);
    for (Map.Entry<Sym, Expr> entry : derivations.centreManifold().point().entrySet()) {
      if (!entry.getValue().isZero()
          && known.sign(entry.getKey()) > 0
          && known.sign(entry.getValue()) == 0) {
        known = known.andPositive(known.deciding(entry.getValue()));
      }
    }
    return known;
  }

  /** The coefficient a for a positive v; it is quadratic in w, whose sign does not matter. */
  private static Expr oriented(Derivations derivations, SignOracle known) {
    CentreManifold manifold = derivations.centreManifold();
    List<Sym> states = derivations.definition().stateSymbols();
    List<Integer> infected = derivations.infected().stream().map(states::indexOf).toList();
    int sign =
        infected.stream()
            .mapToInt(i -> known.sign(manifold.v().get(i)))
            .filter(s -> s != 0)
            .boxed()
            .findFirst()
            .or(() -> Optional.of(1).filter(unused -> isScaledByDefault(derivations.definition())))
            .orElseThrow(() -> new Underivable("the sign of the left null vector is not known"));

    return manifold.a().times(Exprs.number(sign));
  }

  /** Then an infected entry of w is 1 and v w is 1, so v is positive. */
  private static boolean isScaledByDefault(Definition model) {
    return model
        .hints()
        .bifurcation()
        .filter(line -> line.left().isPresent() || line.right().isPresent())
        .isEmpty();
  }

  private static Optional<Bound> solved(Expr deciding, Sym parameter, SignOracle known) {
    List<Expr> line =
        Work.attempt(Work.DEFAULT_STEPS, () -> Algebra.coefficients(deciding, parameter))
            .orElse(List.of());
    int slope = line.size() == 2 ? known.sign(line.get(1)) : 0;
    return slope == 0
        ? Optional.empty()
        : Optional.of(
            new Bound(parameter, slope > 0, Collecting.of(line.get(0).over(line.get(1)).negate())));
  }
}
