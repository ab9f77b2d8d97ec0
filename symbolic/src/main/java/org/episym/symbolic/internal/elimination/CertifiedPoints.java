package org.episym.symbolic.internal.elimination;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.symbolic.internal.elimination.Chain.Step;
import org.episym.symbolic.internal.elimination.Decomposition.Proviso;
import org.episym.symbolic.internal.roots.PositiveRoots;

/** Solves chains at given values. Whatever the balls leave open makes the result incomplete. */
public final class CertifiedPoints {
  private final int digits;
  private final List<Map<Sym, Real>> points = new ArrayList<>();
  private boolean complete = true;

  private CertifiedPoints(int digits) {
    this.digits = digits;
  }

  /** Every point holds the given values too. */
  public static Solutions of(Decomposition decomposition, Map<Sym, Real> values, int digits) {
    Solutions solutions = at(decomposition, values, digits);
    return solutions.complete() ? solutions : at(decomposition, values, 4 * digits);
  }

  private static Solutions at(Decomposition decomposition, Map<Sym, Real> values, int digits) {
    CertifiedPoints solver = new CertifiedPoints(digits);
    for (Proviso proviso : decomposition.provisos()) {
      solver.extend(
          proviso.steps(),
          values,
          point -> solver.complete &= solver.sign(proviso.nonZero(), point).orElse(0) != 0);
    }
    for (Chain chain : decomposition.chains()) {
      solver.extend(chain.steps(), values, point -> solver.accept(point, chain.nonZero()));
    }
    return new Solutions(List.copyOf(solver.points), solver.complete);
  }

  private void accept(Map<Sym, Real> point, List<Expr> nonZero) {
    List<OptionalInt> signs = nonZero.stream().map(expr -> sign(expr, point)).toList();
    if (signs.contains(OptionalInt.of(0))) {
      return;
    }
    if (signs.contains(OptionalInt.empty())) {
      complete = false;
    } else {
      points.add(point);
    }
  }

  private OptionalInt sign(Expr expr, Map<Sym, Real> point) {
    return Evaluator.at(point, digits).value(expr).sign();
  }

  private void extend(List<Step> steps, Map<Sym, Real> point, Consumer<Map<Sym, Real>> found) {
    if (steps.isEmpty()) {
      found.accept(point);
      return;
    }
    Evaluator evaluator = Evaluator.at(point, digits);
    PositiveRoots roots =
        PositiveRoots.of(steps.get(0).polynomial().stream().map(evaluator::value).toList(), digits);
    complete &= roots.complete();
    for (Real root : roots.roots()) {
      Map<Sym, Real> longer = new LinkedHashMap<>(point);
      longer.put(steps.get(0).unknown(), root);
      extend(steps.subList(1, steps.size()), longer, found);
    }
  }
}
