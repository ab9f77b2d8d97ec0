package org.episym.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.Validate;
import org.episym.core.DerivationException;
import org.episym.core.InputException;
import org.episym.core.Model;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.library.Bridge;
import org.episym.core.internal.library.Overrides;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.numeric.internal.control.Estimate;
import org.episym.numeric.internal.control.Horizon;
import org.episym.numeric.internal.control.Runs;
import org.episym.numeric.internal.ode.Solution;

/**
 * The solution of a model's optimal control problem. One exists only if the solver converged. It is
 * immutable, and safe to share between threads.
 */
public final class OptimalRun {
  private final Model model;
  private final Runs runs;
  private final Estimate objective;

  private OptimalRun(Model model, Optional<List<Sym>> controls) {
    Definition definition = Bridge.definition(model);
    this.model = model;
    this.runs = Runs.of(definition, Values.of(definition), controls);
    this.objective = Bridge.bounded(model, runs::objective);
  }

  /**
   * Solves the problem with every control in use.
   *
   * @param model a model with a {@code minimize} or {@code maximize} line and all its values
   * @return the optimal run
   * @throws DerivationException if something is missing, or the solver does not converge
   */
  public static OptimalRun of(Model model) {
    return new OptimalRun(model, Optional.empty());
  }

  /**
   * Solves the problem with the controls of one strategy; the others are 0.
   *
   * @param model as for {@link #of(Model)}
   * @param strategy the name of a {@code strategy} line
   * @return the optimal run
   * @throws InputException if there is no such strategy
   */
  public static OptimalRun of(Model model, String strategy) {
    Map<String, List<Sym>> strategies = Bridge.definition(model).control().strategies();
    if (!strategies.containsKey(strategy)) {
      throw Overrides.unknown("strategy", strategy, strategies.keySet());
    }
    return new OptimalRun(model, Optional.of(strategies.get(strategy)));
  }

  /** {@return the value of the functional} */
  public double objective() {
    return objective.value();
  }

  /** {@return an estimate of the objective's absolute error} */
  public double error() {
    return objective.error();
  }

  /** {@return the integral of the model's {@code cost} line} */
  public double cost() {
    return Bridge.bounded(model, runs::cost).value();
  }

  /** {@return the integral of the {@code burden} line with no control, less that of this run} */
  public double effect() {
    return Bridge.bounded(model, runs::effect).value();
  }

  /**
   * Samples the run.
   *
   * @param points how many evenly spaced times, at least 2
   * @return the states, controls and costates
   */
  public Trajectory trajectory(int points) {
    Validate.isTrue(points >= 2, "a trajectory needs at least 2 points");
    Definition definition = Bridge.definition(model);
    List<Expr> symbols = new ArrayList<>(definition.stateSymbols());
    definition.controls().forEach(control -> symbols.add(control.symbol()));
    symbols.addAll(definition.control().costates());
    return Bridge.bounded(
        model,
        () -> {
          Horizon horizon = Horizon.of(definition, runs.values());
          double[] times = Solution.evenly(horizon.start(), horizon.end(), points - 1);
          return new Trajectory(
              times,
              symbols.stream().map(Expr::toString).toList(),
              runs.optimum().columns(symbols, times),
              List.of());
        });
  }
}
