package org.episym.symbolic.internal.elimination;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Range;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.sign.Signs;

/** The signs that polynomials plainly have where the unknowns are positive. */
final class PolySigns {

  private final Function<Sym, Range> ranges;
  private final Map<Poly, Integer> known = new HashMap<>();
  private final Map<Poly, Integer> ofRest = new HashMap<>();

  PolySigns(Function<Sym, Range> ranges) {
    this.ranges = ranges;
  }

  /** 1 or -1 if the sign is the same everywhere, and 0 if that is not plain. */
  int of(Poly poly) {
    return known.computeIfAbsent(poly, this::find);
  }

  /** Collects the terms by their positive symbols; what is left of each group is short. */
  private int find(Poly poly) {
    Set<Expr> positive = new HashSet<>(poly.variables());
    positive.removeIf(
        v -> !(v instanceof Sym symbol && ranges.apply(symbol).equals(Range.POSITIVE)));
    int sign = 0;
    for (Poly rest : poly.coefficients(positive)) {
      int next =
          rest.isConstant()
              ? rest.signum()
              : ofRest.computeIfAbsent(rest, p -> Signs.of(p.toExpr(), ranges).orElse(0));
      if (next == 0 || next == -sign) {
        return 0;
      }
      sign = next;
    }
    return sign;
  }
}
