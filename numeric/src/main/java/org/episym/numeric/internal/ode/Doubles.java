package org.episym.numeric.internal.ode;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.work.Underivable;

/** The file's values as doubles. */
public final class Doubles {
  private Doubles() {}

  /** Throws {@link Underivable}, naming all that is missing at once. */
  public static double[] of(Values values, List<? extends Expr> exprs) {
    values.require(exprs);
    Evaluator evaluator = values.evaluator();
    double[] numbers = new double[exprs.size()];
    for (int i = 0; i < numbers.length; i++) {
      try {
        numbers[i] = evaluator.value(exprs.get(i)).toDouble();
      } catch (Undefined e) {
        throw new Undefined(Text.of(exprs.get(i)) + " has no value: " + e.reason());
      }
    }
    return numbers;
  }
}
