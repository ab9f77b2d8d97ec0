package org.episym.symbolic;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.episym.core.DerivationException;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.episym.core.internal.library.Bridge;
import org.episym.core.internal.model.Parameter;
import org.episym.symbolic.internal.Derivations;

/** The necessary conditions of Pontryagin's principle for a model's objective. */
public final class OptimalitySystem {
  private final Results results;

  private OptimalitySystem(Model model) {
    results = new Results(model);
  }

  /**
   * Derives them.
   *
   * @param model a model with controls and an objective
   * @return its optimality system
   * @throws DerivationException if it has no objective
   */
  public static OptimalitySystem of(Model model) {
    OptimalitySystem result = new OptimalitySystem(model);
    result.results.get(Derivations::optimality);
    return result;
  }

  /** {@return the running cost plus each costate times its state's rate} */
  public Formula hamiltonian() {
    return Bridge.formula(results.model(), results.get(all -> all.optimality().hamiltonian()));
  }

  /** {@return the derivative of each state's costate, by state} */
  public Map<String, Formula> adjoints() {
    return results.byState(all -> all.optimality().adjoints());
  }

  /** {@return the final value of each state's costate, by state} */
  public Map<String, Formula> transversality() {
    return results.byState(all -> all.optimality().transversality());
  }

  /** {@return each control's law, clamped to its range or bang-bang, by control} */
  public Map<String, Formula> laws() {
    Map<String, Formula> laws = new LinkedHashMap<>();
    for (Parameter control : Bridge.definition(results.model()).controls()) {
      laws.put(
          control.symbol().name(), results.formula(all -> all.optimality().law(control.symbol())));
    }
    return Collections.unmodifiableMap(laws);
  }
}
