package org.episym.numeric.internal.ode;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.work.Underivable;

/** Puts the file's values into expressions. */
public final class Constants {
  private Constants() {}

  /** The expressions with the exact value put in for each symbol that is no variable. */
  public static List<Expr> fixed(Values values, List<Expr> exprs, Collection<Sym> variables) {
    Set<Sym> constants = of(exprs, variables);
    values.require(constants);
    return exprs.stream().map(Substitution.of(values.resolved(constants))).toList();
  }

  /** The symbols that need a value. */
  public static Set<Sym> of(List<Expr> exprs, Collection<Sym> variables) {
    Set<Sym> constants = Walk.symbols(exprs);
    variables.forEach(constants::remove);
    constants.remove(Exprs.INFINITY);
    return constants;
  }

  /** Throws {@link Underivable}, naming all that is missing at once. */
  public static double[] numbers(Values values, List<? extends Expr> exprs) {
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
