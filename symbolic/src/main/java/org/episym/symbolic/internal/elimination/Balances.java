package org.episym.symbolic.internal.elimination;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.VectorField;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.sign.Signs;

/**
 * Adds equations to each other so that nonlinear flows cancel, as one adds the equations of a
 * population to get that of its total. The solutions stay the same.
 */
final class Balances {
  private Balances() {}

  static List<Expr> of(VectorField system, Function<Sym, Range> ranges) {
    List<Map<Expr, Expr>> rows = new ArrayList<>();
    system.rates().forEach(rate -> rows.add(Atoms.of(rate, system.states())));
    List<Integer> shortestFirst =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(
                Comparator.comparing(
                    i ->
                        rows.get(i).containsKey(Exprs.ONE)
                            ? Integer.MAX_VALUE
                            : rows.get(i).size()))
            .toList();
    for (int pivot : shortestFirst) {
      for (int other : shortestFirst) {
        if (other != pivot) {
          rows.set(other, simplest(rows.get(other), rows.get(pivot), ranges));
        }
      }
    }
    return rows.stream().map(Atoms::sum).toList();
  }

  private static Map<Expr, Expr> simplest(
      Map<Expr, Expr> row, Map<Expr, Expr> pivot, Function<Sym, Range> ranges) {
    Work.spend(pivot.size());
    for (Map.Entry<Expr, Expr> term : pivot.entrySet()) {
      Expr shared = row.get(term.getKey());
      if (shared != null
          && !Atoms.isLinear(term.getKey())
          && Signs.of(term.getValue(), ranges).isPresent()) {
        Expr multiple = shared.over(term.getValue()).negate();
        Map<Expr, Expr> sum = new LinkedHashMap<>(row);
        pivot.forEach((atom, coefficient) -> Atoms.add(sum, atom, multiple.times(coefficient)));
        sum.values().removeIf(Algebra::isZero);
        if (nonlinear(sum) < nonlinear(row)) {
          return sum;
        }
      }
    }
    return row;
  }

  private static long nonlinear(Map<Expr, Expr> row) {
    return row.keySet().stream().filter(atom -> !Atoms.isLinear(atom)).count();
  }
}
