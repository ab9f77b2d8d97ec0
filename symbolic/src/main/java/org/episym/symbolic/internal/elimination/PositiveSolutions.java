package org.episym.symbolic.internal.elimination;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.VectorField;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.work.Work;

/** All solutions with positive unknowns at given values: exactly if possible, else by a search. */
public final class PositiveSolutions {
  private static final long ELIMINATION_STEPS = 30_000_000;

  private static final long BISECTION_STEPS = 2_000_000;

  private PositiveSolutions() {}

  /**
   * The elimination is done afresh with the exact values put in, so no coincidence among them can
   * make a pivot vanish unseen. A value that is a ball stays a symbol until the end.
   *
   * @param further equations beyond the one for each unknown
   * @return points that hold the given values too
   */
  public static Solutions of(
      VectorField system, List<Expr> further, Map<Sym, Real> values, int digits) {
    Substitution exact = exact(values);
    VectorField numeric = system.map(exact);
    List<Expr> others = further.stream().map(exact).toList();
    List<Sym> balls =
        Walk.symbols(numeric.rates()).stream().filter(x -> !system.states().contains(x)).toList();
    Solutions found =
        Work.attempt(
                ELIMINATION_STEPS,
                () ->
                    CertifiedPoints.of(
                        Elimination.simply(numeric, others, ranges(values)), values, digits))
            .orElseGet(() -> searched(numeric, balls, values, digits));
    List<Expr> all = Stream.concat(numeric.rates().stream(), others.stream()).toList();
    List<Map<Sym, Real>> checked =
        found.points().stream().filter(point -> solves(point, all, digits)).toList();
    return new Solutions(checked, found.complete() && checked.size() == found.points().size());
  }

  private static Solutions searched(
      VectorField system, List<Sym> balls, Map<Sym, Real> values, int digits) {
    NewtonSearch search = new NewtonSearch(system, balls);
    return Work.attempt(BISECTION_STEPS, () -> ScalarEquation.solve(system, values))
        .flatMap(
            roots ->
                Optional.of(search.refined(roots, values, digits))
                    .filter(points -> points.size() == roots.size()))
        .map(points -> new Solutions(points, true))
        .orElseGet(() -> search.refined(values, digits));
  }

  /** Puts in those values that are exact. */
  public static Substitution exact(Map<Sym, Real> values) {
    Map<Sym, Expr> exact = new HashMap<>();
    values.forEach(
        (symbol, value) -> {
          if (value instanceof Real.Exact number) {
            exact.put(symbol, Exprs.number(number.value()));
          }
        });
    return Substitution.opening(exact);
  }

  /** Unknowns and positive values are positive. */
  public static Function<Sym, Range> ranges(Map<Sym, Real> values) {
    return x -> values.getOrDefault(x, Real.ONE).sign().orElse(0) > 0 ? Range.POSITIVE : Range.REAL;
  }

  /** Whether every equation is defined and may be zero at the point. */
  public static boolean solves(Map<Sym, Real> point, List<Expr> equations, int digits) {
    Evaluator at = Evaluator.at(point, digits);
    try {
      return equations.stream().allMatch(equation -> at.value(equation).sign().orElse(0) == 0);
    } catch (Undefined e) {
      return false;
    }
  }
}
