package org.episym.verify.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.print.Numbers;
import org.episym.core.internal.work.Lazy;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.elimination.Solutions;
import org.episym.symbolic.internal.equilibria.EquilibriumSystem;
import org.episym.symbolic.internal.stability.Spectra;
import org.episym.symbolic.internal.stability.Spectrum;
import org.episym.verify.internal.dynamics.GlobalStability.Witness;

/** Looks for a start that a point does not attract, by exact arguments first and then by runs. */
final class Escapes {
  private static final int WIDE_STARTS = 2;
  private static final double DECADES = 2;

  private final EquilibriumSystem system;
  private final Lazy<Optional<Matrix>> jacobian;
  private final Portrait portrait;
  private final SplittableRandom random;

  Escapes(EquilibriumSystem system, Portrait portrait, long seed) {
    this.system = system;
    this.jacobian = new Lazy<>(() -> portrait.jacobian(system.jacobian()));
    this.portrait = portrait;
    this.random = new SplittableRandom(seed);
  }

  Optional<Witness> find() {
    Map<Sym, Real> target = portrait.target();
    if (target.values().stream().anyMatch(x -> x.sign().orElse(0) < 0)) {
      return Optional.empty();
    }
    Solutions equilibria = system.all(portrait.values(), Real.DIGITS);
    List<Map<Sym, Real>> others =
        equilibria.points().stream()
            .filter(point -> portrait.differ(point, target) && portrait.mayLieOnPlanes(point))
            .toList();
    return others.stream()
        .filter(
            point ->
                point.values().stream().noneMatch(Real.ZERO::equals) && portrait.contains(point))
        .max(Comparator.comparing(point -> isStable(point)))
        .map(
            point ->
                new Witness(
                    point,
                    isStable(point)
                        ? "there is another equilibrium, which is stable"
                        : "there is another equilibrium"))
        .or(this::byLinearisation)
        .or(() -> byRuns(others, equilibria.complete()));
  }

  private Optional<Spectrum> spectrum(Map<Sym, Real> point) {
    return jacobian
        .get()
        .flatMap(
            matrix ->
                Work.attempt(Work.DEFAULT_STEPS, () -> Spectra.of(matrix, portrait.at(point))));
  }

  private boolean isStable(Map<Sym, Real> point) {
    return spectrum(point).flatMap(Spectrum::stable).orElse(false);
  }

  /**
   * No solution tends to a point that is no equilibrium. Those that tend to an unstable one lie on
   * its centre-stable manifold, so they fill no open set.
   */
  private Optional<Witness> byLinearisation() {
    Evaluator there = portrait.at(portrait.target());
    Map<Sym, Expr> rates = portrait.field().byState();
    Optional<String> reason =
        portrait.active().stream()
            .filter(
                x ->
                    Work.attempt(
                                Work.DEFAULT_STEPS,
                                () ->
                                    there.value(rates.getOrDefault(x, Exprs.ZERO)).sign().orElse(0))
                            .orElse(0)
                        != 0)
            .findFirst()
            .map(x -> "the point is no equilibrium, since " + x + "' is not 0 there")
            .or(
                () ->
                    Optional.of("the point is off the region's plane, which no solution leaves")
                        .filter(text -> !portrait.mayLieOnPlanes(portrait.target())))
            .or(
                () ->
                    spectrum(portrait.target())
                        .filter(spectrum -> spectrum.unstable().orElse(false) && isSmooth())
                        .map(
                            spectrum ->
                                "the point has an eigenvalue with real part "
                                    + Numbers.text(spectrum.eigenvalues().get(0).getReal())
                                    + ", so it attracts almost no solution"));
    return reason.flatMap(
        text ->
            portrait
                .start(portrait.target(), 0, random)
                .or(() -> portrait.start(portrait.target(), DECADES, random))
                .map(start -> new Witness(start, text)));
  }

  private boolean isSmooth() {
    return Walk.nodes(portrait.field().rates()).stream()
        .noneMatch(
            node ->
                node instanceof Call call
                    && Set.of(Function.CHOOSE, Function.FLOOR).contains(call.function())
                    && Walk.mentionsAny(node, portrait.field().states()));
  }

  private Optional<Witness> byRuns(List<Map<Sym, Real>> others, boolean isolated) {
    List<Map<Sym, Real>> rivals = others.stream().filter(this::isStable).toList();
    List<Map<Sym, Real>> starts = new ArrayList<>();
    rivals.forEach(rival -> portrait.start(rival, 0, random).ifPresent(starts::add));
    for (int k = 0; k < WIDE_STARTS; k++) {
      portrait.start(portrait.target(), DECADES, random).ifPresent(starts::add);
    }
    double[] rates =
        Stream.concat(Stream.of(portrait.target()), rivals.stream())
            .flatMap(point -> spectrum(point).stream())
            .flatMap(spectrum -> spectrum.eigenvalues().stream())
            .mapToDouble(eigenvalue -> Math.abs(eigenvalue.getReal()))
            .filter(rate -> rate > 0)
            .toArray();
    LimitSets fates =
        new LimitSets(portrait, rivals, isolated, Arrays.stream(rates).min().orElse(1));
    return starts.stream()
        .flatMap(start -> fates.escape(start).map(reason -> new Witness(start, reason)).stream())
        .findFirst();
  }
}
