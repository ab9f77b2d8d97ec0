package org.episym.verify.internal.dynamics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.ModelKind;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.equilibria.EquilibriumSystem;
import org.episym.symbolic.internal.proof.Certificate;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.sign.SignOracle;

/** Whether a point attracts every positive start in a region, with conserved totals held fixed. */
public final class GlobalStability {
  private static final long STEPS_FOR_A_SIGN = 1_000_000;

  /** A family of Lyapunov functions. It gives nothing for a point that it does not suit. */
  @FunctionalInterface
  public interface Lyapunov {
    Optional<Certificate> find(Question question);
  }

  /** What is to be proved, with the settings put into the point, the region and the premises. */
  public record Question(
      Derivations derivations,
      Substitution settings,
      Map<Sym, Expr> point,
      List<Fact> region,
      SignOracle premises) {
    boolean isOnBoundary() {
      return point.values().stream().anyMatch(Expr::isZero);
    }
  }

  /** A start that the point does not attract, and a sentence on why. */
  public record Witness(Map<Sym, Real> start, String reason) {}

  private GlobalStability() {}

  /**
   * A certificate by a Lyapunov function, if one is found.
   *
   * @param point with the settings put in, as are the facts; ENDEMIC symbols for any endemic one
   * @param region conditions on the states; none for the whole orthant
   */
  public static Optional<Certificate> prove(
      Lyapunov method,
      Derivations derivations,
      Map<Sym, Expr> settings,
      Map<Sym, Expr> point,
      List<Fact> region,
      List<Fact> given,
      Function<Sym, Range> ranges) {
    List<Sym> states = derivations.definition().stateSymbols();
    Substitution set = parameterSettings(derivations, settings);
    Definition model = derivations.definition();
    if (!isFixed(derivations, point)
        || !ModelKind.of(model.field().map(set).rates(), model.events())
            .isWithin(ModelKind.AUTONOMOUS)) {
      return Optional.empty();
    }
    SignOracle premises =
        new SignOracle(
            given.stream().filter(fact -> !Walk.mentionsAny(fact.expr(), states)).toList(),
            x ->
                x.kind() == Sym.Kind.INTERNAL || states.contains(x)
                    ? Range.POSITIVE
                    : ranges.apply(x),
            STEPS_FOR_A_SIGN);
    return method.find(new Question(derivations, set, point, region, premises));
  }

  /**
   * A counterexample at these values, which is certain when present.
   *
   * @param values of the system's parameters and of the symbols of the point and the region
   */
  public static Optional<Witness> refute(
      Derivations derivations,
      EquilibriumSystem system,
      Map<Sym, Expr> settings,
      Map<Sym, Expr> point,
      List<Fact> region,
      Map<Sym, Real> values,
      long seed) {
    if (!isFixed(derivations, point)
        || !derivations.definition().kind().isWithin(ModelKind.TIME_DEPENDENT)) {
      return Optional.empty();
    }
    Substitution set = parameterSettings(derivations, settings);
    return Work.find(
        Work.DEFAULT_STEPS,
        () ->
            new Escapes(system, new Portrait(derivations, set, point, region, values), seed)
                .find());
  }

  private static boolean isFixed(Derivations derivations, Map<Sym, Expr> point) {
    List<Sym> states = derivations.definition().stateSymbols();
    return point.keySet().containsAll(states)
        && point.values().stream().noneMatch(value -> Walk.mentionsAny(value, states));
  }

  private static Substitution parameterSettings(Derivations derivations, Map<Sym, Expr> settings) {
    Map<Sym, Expr> constants = new HashMap<>(settings);
    derivations.definition().stateSymbols().forEach(constants::remove);
    return Substitution.opening(constants);
  }
}
