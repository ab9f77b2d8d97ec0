package org.episym.symbolic.internal.equilibria;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.elimination.Chain;
import org.episym.symbolic.internal.elimination.Chain.Step;
import org.episym.symbolic.internal.sign.Signs;

/**
 * Formulas for equilibria. Wherever the coordinates are defined and positive, at a positive root of
 * the polynomial if there is one, they are an equilibrium.
 *
 * @param coordinates every state, rational in the parameters and the unknown, or with square roots
 * @param unknown a state, or a force of infection, which is an INTERNAL symbol
 * @param polynomial in the unknown, the constant term first; empty if there is no unknown
 */
public record EndemicBranch(
    Map<Sym, Expr> coordinates, Optional<Sym> unknown, List<Expr> polynomial) {
  /** The branches of a chain. A quadratic that others depend on is solved, which gives two. */
  static List<EndemicBranch> of(Chain chain, List<Sym> states, Function<Sym, Range> ranges) {
    if (!chain.isFinite()) {
      throw new Underivable("the equilibria are not isolated, but form a continuum");
    }
    List<Step> nonlinear = chain.steps().stream().filter(step -> step.degree() > 1).toList();
    Optional<Step> kept =
        nonlinear.stream()
            .filter(
                step ->
                    step.degree() > 2 || !(drives(step, chain) && hasOnePositiveRoot(step, ranges)))
            .max(Comparator.comparing(Step::degree).thenComparing(nonlinear::indexOf));
    List<Map<Sym, Expr>> points = List.of(Map.of());
    for (Step step : chain.steps()) {
      points = points.stream().flatMap(point -> extended(point, step, kept, ranges)).toList();
    }
    return points.stream().map(point -> branch(point, states, kept)).toList();
  }

  /** Whether a later step may have no positive root, so that this one is not the last word. */
  private static boolean drives(Step step, Chain chain) {
    return chain.steps().stream()
        .dropWhile(other -> !other.equals(step))
        .skip(1)
        .anyMatch(
            other ->
                !other.positive()
                    && other.polynomial().stream().anyMatch(c -> Walk.mentions(c, step.unknown())));
  }

  private static boolean hasOnePositiveRoot(Step quadratic, Function<Sym, Range> ranges) {
    List<Expr> c = quadratic.polynomial();
    int leading = Signs.of(c.get(2), ranges).orElse(0);
    return leading != 0
        && (Signs.of(c.get(1), ranges).orElse(0) == leading
            || Signs.of(c.get(0), ranges).orElse(0) == -leading);
  }

  private static Stream<Map<Sym, Expr>> extended(
      Map<Sym, Expr> point, Step step, Optional<Step> kept, Function<Sym, Range> ranges) {
    List<Expr> values =
        kept.equals(Optional.of(step)) ? List.of(step.unknown()) : roots(step, ranges);
    Substitution earlier = Substitution.of(point);
    return values.stream()
        .map(
            value -> {
              Map<Sym, Expr> longer = new LinkedHashMap<>(point);
              longer.put(step.unknown(), Algebra.cancel(earlier.apply(value)));
              return longer;
            });
  }

  private static List<Expr> roots(Step step, Function<Sym, Range> ranges) {
    List<Expr> c = step.polynomial();
    if (step.degree() == 1) {
      return List.of(c.get(0).over(c.get(1)).negate());
    }
    OptionalInt leading = Signs.of(c.get(step.degree()), ranges);
    if (step.degree() > 2 || leading.isEmpty()) {
      throw new Underivable("the equilibria do not reduce to one polynomial");
    }
    Stream<Integer> signs =
        hasOnePositiveRoot(step, ranges) ? Stream.of(leading.getAsInt()) : Stream.of(1, -1);
    return signs.map(sign -> Quadratics.root(c, sign)).toList();
  }

  private static EndemicBranch branch(Map<Sym, Expr> point, List<Sym> states, Optional<Step> kept) {
    Map<Sym, Expr> coordinates = new LinkedHashMap<>();
    states.forEach(state -> coordinates.put(state, point.getOrDefault(state, Exprs.ZERO)));
    List<Expr> polynomial =
        kept.map(step -> step.polynomial().stream().map(Substitution.of(point)).toList())
            .orElse(List.of());
    return new EndemicBranch(
        Collections.unmodifiableMap(coordinates), kept.map(Step::unknown), polynomial);
  }
}
