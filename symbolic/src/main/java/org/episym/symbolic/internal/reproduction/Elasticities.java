package org.episym.symbolic.internal.reproduction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.solve.Doubles;

/** Elasticities at the file's values, all from one reverse sweep, however large the formula. */
public final class Elasticities {
  private Elasticities() {}

  /** (dq/dp) p/q for each parameter in turn, the others held at their values. */
  public static Map<Sym, Double> of(Expr quantity, List<Sym> parameters, Values values) {
    values.require(List.of(quantity));
    Doubles doubles = new Doubles(values);
    double value = doubles.of(quantity).orElse(0);
    if (value == 0) {
      throw new Underivable(
          "the quantity is 0 or undefined at these values, so it has no elasticity");
    }
    Map<Sym, Double> gradient = doubles.gradient(quantity);
    Map<Sym, Double> elasticities = new LinkedHashMap<>();
    for (Sym parameter : parameters) {
      double slope = gradient.getOrDefault(parameter, 0.0);
      double size = slope == 0 ? 0 : doubles.of(parameter).orElse(Double.NaN);
      if (!Double.isFinite(slope * size)) {
        throw new Underivable(
            "the quantity has no derivative by `" + parameter + "` at these values");
      }
      elasticities.put(parameter, slope * size / value + 0.0);
    }
    return elasticities;
  }
}
