package org.episym.report.internal.document;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.print.Presented;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;

/** The numbers of formulas at a model's values, each computed once. */
public final class Valuation {
  private final Evaluator evaluator;
  private final Map<Expr, Presented> known = new HashMap<>();

  public Valuation(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** The formula, with its value unless one is missing or it is undefined there. */
  public Presented present(Expr expr) {
    return known.computeIfAbsent(expr, key -> new Presented(key, number(key)));
  }

  private OptionalDouble number(Expr expr) {
    try {
      double value = Work.apart(Work.DEFAULT_STEPS, () -> evaluator.value(expr).toShownDouble());
      return OptionalDouble.of(value);
    } catch (Underivable e) {
      return OptionalDouble.empty();
    }
  }
}
