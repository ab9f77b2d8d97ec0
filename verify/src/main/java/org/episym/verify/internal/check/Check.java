package org.episym.verify.internal.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;

/**
 * A claim at one point.
 *
 * @param inside whether the point is in the claim's domain, with every side defined
 * @param point the value of every symbol, those of an equilibrium included
 * @param evidence why the claim fails there, or why the point is outside
 */
public record Check(Truth truth, boolean inside, Map<Sym, Real> point, List<Evidence> evidence) {
  public boolean refutes() {
    return inside && truth == Truth.FALSE;
  }

  /** With the values of further symbols that these formulas give at the point. */
  public Check with(Map<Sym, Expr> formulas) {
    Map<Sym, Real> larger = new LinkedHashMap<>(point);
    Evaluator evaluator = Evaluator.at(point);
    formulas.forEach((symbol, formula) -> larger.put(symbol, evaluator.value(formula)));
    return new Check(truth, inside, larger, evidence);
  }
}
