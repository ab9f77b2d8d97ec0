package org.episym.symbolic.internal.solve;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Rationals;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.number.Undefined;

/**
 * Points at which to try a formula, for choosing among the branches of a solution. The first has
 * the file's values, as far as there are any; the others are spread over the parameters' ranges.
 */
public final class Trials {
  private static final int COUNT = 60;
  private static final int DIGITS = 40;

  private final Values values;
  private final Map<Sym, Range> ranges = new HashMap<>();
  private final Map<Integer, Evaluator> points = new HashMap<>();

  public Trials(Definition model) {
    values = Values.of(model);
    model.parameters().forEach(parameter -> ranges.put(parameter.symbol(), parameter.range()));
  }

  /** The numbers of the points. */
  public IntStream all() {
    return IntStream.range(0, COUNT);
  }

  /** Whether the file gives every value that these need. */
  public boolean hasValues(Collection<? extends Expr> exprs) {
    return values.missing(exprs).isEmpty();
  }

  /** The value at a point, unless it is undefined there. */
  public Optional<Real> value(Expr expr, int point) {
    try {
      return Optional.of(evaluator(point).value(expr));
    } catch (Undefined e) {
      return Optional.empty();
    }
  }

  /** Whether the expression is defined at the point and has this sign; 0 includes "too close". */
  public boolean hasSign(Expr expr, int sign, int point) {
    return value(expr, point).filter(x -> x.sign().orElse(0) == sign).isPresent();
  }

  /** Whether the expression is defined at the point and, for a parameter, would be in its range. */
  public boolean inRange(Expr expr, Sym symbol, int point) {
    Range range = ranges.getOrDefault(symbol, Range.POSITIVE);
    return value(expr, point).isPresent()
        && range.low().stream().allMatch(low -> hasSign(expr.minus(low), 1, point))
        && range.high().stream().allMatch(high -> hasSign(high.minus(expr), 1, point));
  }

  private Evaluator evaluator(int point) {
    return points.computeIfAbsent(
        point, k -> new Evaluator(symbol -> coordinate(symbol, k), DIGITS));
  }

  private Real coordinate(Sym symbol, int point) {
    if (point == 0 && values.definition(symbol).isPresent()) {
      return evaluator(0).value(values.resolved(List.of(symbol)).getOrDefault(symbol, symbol));
    }
    double share = (1 + Modular.random(symbol, point) % 997) / 998.0;
    Range range = ranges.getOrDefault(symbol, Range.POSITIVE);
    Optional<Real> low = range.low().filter(Expr::isConstant).map(evaluator(point)::value);
    Optional<Real> high = range.high().filter(Expr::isConstant).map(evaluator(point)::value);
    if (low.isPresent() && high.isPresent()) {
      Real width = high.get().minus(low.get());
      return low.get().plus(width.times(Real.of(Rationals.rounded(share, 3))));
    }
    // Half of the points stay under 1, since shares such as p in 1 - p often have no stated range.
    double decades = point % 2 == 0 ? -2 * share : 4 * share - 2;
    Real size = Real.of(Rationals.rounded(Math.pow(10, decades), 3));
    return high.isPresent() ? high.get().minus(size) : low.orElse(Real.ZERO).plus(size);
  }
}
