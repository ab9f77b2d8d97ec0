package org.episym.symbolic;

import java.util.Map;
import org.episym.core.DerivationException;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.episym.symbolic.internal.Derivations;

/**
 * The centre manifold where R0 is 1 (Castillo-Chavez and Song 2004). Where b is positive, the
 * bifurcation is backward if a is positive and forward if a is negative.
 */
public final class Bifurcation {
  private final Results results;

  private Bifurcation(Model model) {
    results = new Results(model);
  }

  /**
   * Derives it in the model's bifurcation parameter.
   *
   * @param model the model
   * @return its bifurcation
   * @throws DerivationException if R0 = 1 cannot be solved for the parameter, for example
   */
  public static Bifurcation of(Model model) {
    Bifurcation result = new Bifurcation(model);
    result.results.get(Derivations::centreManifold);
    return result;
  }

  /** {@return the name of the bifurcation parameter} */
  public String parameter() {
    return results.get(all -> all.critical().parameter().name());
  }

  /** {@return the parameter's value at which R0 is 1} */
  public Formula critical() {
    return results.formula(all -> all.critical().value());
  }

  /** {@return the right null vector of the Jacobian, by state} */
  public Map<String, Formula> w() {
    return results.byState(all -> all.centreManifold().w());
  }

  /** {@return the left null vector, by state} */
  public Map<String, Formula> v() {
    return results.byState(all -> all.centreManifold().v());
  }

  /** {@return the coefficient a, without a factor of one half} */
  public Formula a() {
    return results.formula(all -> all.centreManifold().a());
  }

  /** {@return the coefficient b} */
  public Formula b() {
    return results.formula(all -> all.centreManifold().b());
  }
}
