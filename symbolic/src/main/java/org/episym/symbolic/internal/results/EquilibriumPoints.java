package org.episym.symbolic.internal.results;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.elimination.Solutions;
import org.episym.symbolic.internal.equilibria.EquilibriumSystem;
import org.episym.symbolic.internal.stability.Spectra;
import org.episym.symbolic.internal.stability.Spectrum;
import org.hipparchus.complex.Complex;

/**
 * The non-negative equilibria at a model's values, each with its eigenvalues and stability.
 *
 * @param everyBoundary false if only the disease-free point and the interior were searched
 * @param complete whether there is certainly no other
 */
public record EquilibriumPoints(List<Point> points, boolean everyBoundary, boolean complete) {
  private static final long STEPS_FOR_ALL = 3 * Work.DEFAULT_STEPS;
  private static final int MOST_STATES_WITH_BOUNDARIES = 100;
  private static final double ROUNDING = 1e-9;

  /** What the eigenvalues say, or why there are none. */
  public enum Standing {
    STABLE,
    UNSTABLE,
    NOT_HYPERBOLIC,
    UNDECIDED,
    NO_DERIVATIVE,
    NOT_COMPUTED
  }

  /**
   * One equilibrium.
   *
   * @param eigenvalues the rightmost first
   * @param floating whether its size allowed only floating point, which certifies nothing
   */
  public record Point(
      Map<Sym, Real> states, Standing standing, List<Complex> eigenvalues, boolean floating) {
    /** The states that are zero. */
    public List<Sym> empty() {
      return states.keySet().stream().filter(x -> Real.ZERO.equals(states.get(x))).toList();
    }
  }

  /** Of a system whose parameters all have values. */
  public static EquilibriumPoints of(EquilibriumSystem system, Values values) {
    Map<Sym, Real> numbers = new LinkedHashMap<>();
    system.parameters().forEach(symbol -> numbers.put(symbol, values.evaluator().value(symbol)));
    Optional<Solutions> all = all(system, numbers);
    Solutions found = all.orElseGet(() -> system.main(numbers, Real.DIGITS));
    return new EquilibriumPoints(
        found.points().stream().map(states -> point(states, numbers, system)).toList(),
        all.isPresent(),
        found.complete());
  }

  /** Empty if there are too many boundaries, or the search of them takes too long. */
  private static Optional<Solutions> all(EquilibriumSystem system, Map<Sym, Real> numbers) {
    if (system.independent().size() > MOST_STATES_WITH_BOUNDARIES) {
      return Optional.empty();
    }
    return Work.apart(
        STEPS_FOR_ALL, () -> Work.attempt(STEPS_FOR_ALL, () -> system.all(numbers, Real.DIGITS)));
  }

  private static Point point(
      Map<Sym, Real> states, Map<Sym, Real> numbers, EquilibriumSystem system) {
    Map<Sym, Real> all = new HashMap<>(numbers);
    all.putAll(states);
    try {
      List<Real> entries =
          system.jacobian().entries().stream().map(Evaluator.at(all)::value).toList();
      if (Spectra.isLarge(entries)) {
        List<Complex> eigenvalues = Spectra.inFloatingPoint(entries);
        return new Point(states, standing(eigenvalues), eigenvalues, true);
      }
      Spectrum spectrum = Spectra.of(entries);
      return new Point(states, standing(spectrum), spectrum.eigenvalues(), false);
    } catch (Undefined e) {
      return new Point(states, Standing.NO_DERIVATIVE, List.of(), false);
    } catch (Underivable e) {
      return new Point(states, Standing.NOT_COMPUTED, List.of(), false);
    }
  }

  private static Standing standing(List<Complex> rightmostFirst) {
    double growth = rightmostFirst.get(0).getReal();
    double scale = rightmostFirst.stream().mapToDouble(Complex::norm).max().orElseThrow();
    return Math.abs(growth) <= ROUNDING * scale
        ? Standing.UNDECIDED
        : growth < 0 ? Standing.STABLE : Standing.UNSTABLE;
  }

  private static Standing standing(Spectrum spectrum) {
    if (spectrum.stable().orElse(false) || spectrum.unstable().orElse(false)) {
      return spectrum.stable().orElse(false) ? Standing.STABLE : Standing.UNSTABLE;
    }
    return spectrum.stable().isPresent() ? Standing.NOT_HYPERBOLIC : Standing.UNDECIDED;
  }
}
