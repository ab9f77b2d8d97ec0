package org.episym.symbolic.internal.elimination;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Range;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.sign.Signs;

/** The signs that polynomials plainly have where the unknowns are positive. */
final class PolySigns {
  private static final int MOST_TERMS_TO_SHIFT = 300;

  private final Function<Sym, Range> ranges;
  private final Map<Poly, Integer> known = new HashMap<>();

  PolySigns(Function<Sym, Range> ranges) {
    this.ranges = ranges;
  }

  /** 1 or -1 if the sign is the same everywhere, and 0 if that is not plain. */
  int of(Poly poly) {
    return known.computeIfAbsent(poly, this::find);
  }

  private int find(Poly poly) {
    List<Expr> variables = poly.variables();
    boolean alike =
        IntStream.range(0, poly.size())
            .allMatch(i -> poly.coefficientAt(i).signum() == poly.signum());
    if (variables.stream()
        .allMatch(v -> v instanceof Sym s && ranges.apply(s).equals(Range.POSITIVE))) {
      return alike ? poly.signum() : 0;
    } else if (alike && variables.stream().allMatch(v -> Signs.of(v, ranges).orElse(0) > 0)) {
      return poly.signum();
    }
    return poly.size() <= MOST_TERMS_TO_SHIFT ? Signs.of(poly.toExpr(), ranges).orElse(0) : 0;
  }
}
