package org.episym.symbolic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.DerivationException;
import org.episym.core.Model;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.elimination.Solutions;
import org.episym.symbolic.internal.equilibria.EquilibriumSystem;
import org.episym.symbolic.internal.stability.Spectra;

/**
 * A model's non-negative equilibria at its values, with every conserved total held fixed. A state
 * that no equation reads and no conserved total holds, such as a count of deaths, is left out.
 *
 * @param points those with more states at zero first
 * @param complete whether there is certainly no other; false after a numerical search
 */
public record Equilibria(List<Point> points, boolean complete) {
  /**
   * One equilibrium.
   *
   * @param states each state's value, in state order
   * @param stable whether every eigenvalue has a negative real part; empty if that is not certain
   */
  public record Point(Map<String, Double> states, Optional<Boolean> stable) {
    /**
     * Copies the states.
     *
     * @param states each state's value
     * @param stable whether it is stable
     */
    public Point {
      states = Collections.unmodifiableMap(new LinkedHashMap<>(states));
    }

    /** {@return whether every state is positive} */
    public boolean endemic() {
      return states.values().stream().allMatch(value -> value > 0);
    }
  }

  /**
   * Copies the points.
   *
   * @param points the equilibria
   * @param complete whether there is certainly no other
   */
  public Equilibria {
    points = List.copyOf(points);
  }

  /**
   * Finds them, by exact root isolation where the equations are rational.
   *
   * @param model a model with values for its parameters
   * @return its equilibria
   * @throws DerivationException if a value is missing or the equilibria are not isolated
   */
  public static Equilibria of(Model model) {
    return new Results(model).get(Equilibria::find);
  }

  private static Equilibria find(Derivations derivations) {
    EquilibriumSystem system = EquilibriumSystem.withoutCounters(derivations, Map.of());
    Evaluator values = Values.of(derivations.definition()).evaluator();
    Map<Sym, Real> parameters = new LinkedHashMap<>();
    system.parameters().forEach(symbol -> parameters.put(symbol, values.value(symbol)));
    Solutions found = system.all(parameters, Real.DIGITS);
    Matrix jacobian = system.jacobian();
    List<Point> points = new ArrayList<>();
    for (Map<Sym, Real> solution : found.points()) {
      Evaluator there =
          new Evaluator(
              symbol -> solution.containsKey(symbol) ? solution.get(symbol) : values.value(symbol),
              Real.DIGITS);
      Map<String, Double> states = new LinkedHashMap<>();
      system.states().forEach(state -> states.put(state.name(), there.value(state).toDouble()));
      points.add(
          new Point(
              states,
              Work.attempt(Work.DEFAULT_STEPS, () -> Spectra.of(jacobian, there))
                  .flatMap(spectrum -> spectrum.stable())));
    }
    return new Equilibria(points, found.complete());
  }
}
