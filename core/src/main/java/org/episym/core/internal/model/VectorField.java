package org.episym.core.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Matrix;

/** A system of equations: each state with its rate of change. */
public record VectorField(List<Sym> states, List<Expr> rates) {
  public Matrix jacobian() {
    return Derivative.jacobian(rates, states);
  }

  public VectorField map(UnaryOperator<Expr> operator) {
    return new VectorField(states, rates.stream().map(operator).toList());
  }

  /** Each state's rate, in state order. */
  public Map<Sym, Expr> byState() {
    Map<Sym, Expr> map = new LinkedHashMap<>();
    for (int i = 0; i < states.size(); i++) {
      map.put(states.get(i), rates.get(i));
    }
    return map;
  }
}
