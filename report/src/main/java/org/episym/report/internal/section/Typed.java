package org.episym.report.internal.section;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.episym.core.InputException;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.model.Value;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.print.Numbers;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.Clauses;
import org.episym.core.internal.syntax.Query;
import org.episym.core.internal.work.Underivable;
import org.episym.numeric.internal.ode.Solution;
import org.episym.report.UsageException;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.query.Queries;

/** Reads the expressions that flags are given. */
public final class Typed {
  private static final int MOST_VALUES = 1000;

  private Typed() {}

  public static Expr expression(Definition model, String flag, String text) {
    Query query = ModelReader.query(model, text);
    if (!query.clauses().equals(Clauses.NONE)) {
      throw new UsageException(flag + " takes no `at` or `with`; use --set");
    }
    try {
      return Elaborator.plain(model.scope()).scalar(query.expression());
    } catch (InputException notPlain) {
      // It may use a derived quantity; any other mistake is found again here.
      if (Queries.formula(new Subject(Derivations.of(model), 1), query)
          instanceof Value.Scalar scalar) {
        return scalar.expr();
      }
      throw notPlain;
    }
  }

  /** A number, which may be written with the model's parameters. */
  public static double number(Definition model, String flag, String text) {
    try {
      double number = Values.of(model).number(expression(model, flag, text));
      if (Double.isFinite(number)) {
        return number;
      }
      throw new Underivable("it is too large");
    } catch (Underivable e) {
      throw new UsageException(flag + " needs a finite number, and " + text + " is none");
    }
  }

  /** The items of a list, split at the commas outside brackets. */
  public static List<String> items(String list) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < list.length(); i++) {
      char next = list.charAt(i);
      depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
      if (next == ',' && depth == 0) {
        items.add(list.substring(start, i).strip());
        start = i + 1;
      }
    }
    items.add(list.substring(start).strip());
    return items;
  }

  /** A list, in which {@code LOW:HIGH:COUNT} stands for evenly spaced values. */
  public static List<String> values(Definition model, String flag, String list) {
    List<String> values = new ArrayList<>();
    for (String item : items(list)) {
      String[] range = item.split(":", -1);
      if (range.length == 1) {
        values.add(item);
        continue;
      }
      double count = range.length == 3 ? number(model, flag, range[2]) : 0;
      if (count < 2 || count > MOST_VALUES || count != Math.rint(count)) {
        throw new UsageException(
            flag + " takes a range as LOW:HIGH:COUNT, with 2 to " + MOST_VALUES + " values");
      }
      for (double value :
          Solution.evenly(
              number(model, flag, range[0]), number(model, flag, range[1]), (int) count - 1)) {
        values.add(
            Numbers.text(
                new BigDecimal(value, new MathContext(12))
                    .stripTrailingZeros()
                    .add(BigDecimal.ZERO)));
      }
    }
    return values;
  }
}
