package org.episym.core.internal.print;

import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.work.Underivable;

/** A formula for the reader, with its number where the values give one. */
public record Presented(Expr expr, OptionalDouble value) {
  private static final int MOST_LEAVES = 100_000;

  public static Presented of(Expr expr, Values values) {
    try {
      double number = values.number(expr);
      return new Presented(
          expr, Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty());
    } catch (Underivable e) {
      return new Presented(expr, OptionalDouble.empty());
    }
  }

  /** Whether it is free of spectral radii and of roots that no radicals express. */
  public boolean closedForm() {
    Set<Function> numeric =
        EnumSet.of(Function.RADIUS, Function.RADIUS_SLOPE, Function.LARGEST_ROOT);
    return Walk.nodes(expr).stream()
        .noneMatch(node -> node instanceof Call call && numeric.contains(call.function()));
  }

  /** Whether it can be written out; a graph of modest size may stand for a vast formula. */
  public boolean isPrintable() {
    return Walk.printedSize(expr) <= MOST_LEAVES;
  }

  public String text() {
    return Text.of(expr);
  }

  public String latex() {
    return Latex.of(expr);
  }

  public List<Named> where() {
    return Where.of(List.of(expr));
  }
}
