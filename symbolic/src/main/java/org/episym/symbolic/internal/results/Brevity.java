package org.episym.symbolic.internal.results;

import java.util.OptionalDouble;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.print.Presented;
import org.episym.symbolic.internal.solve.Sizes;

/** Whether a formula is small enough to tidy and to read. */
public final class Brevity {
  private static final int MOST_NODES_TIDIED = 1500;

  private Brevity() {}

  /** Whether there is a closed form of at most this many nodes, abbreviations counted once. */
  public static boolean fits(Expr expr, int most) {
    return Sizes.atMost(expr, most) && new Presented(expr, OptionalDouble.empty()).closedForm();
  }

  public static boolean isSmall(Expr expr) {
    return fits(expr, MOST_NODES_TIDIED);
  }
}
