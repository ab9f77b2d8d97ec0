package org.episym.core.internal.library;

import java.util.EnumSet;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;

/** Tells formulas from quantities that only a numerical method gives. */
public final class ClosedForm {
  private static final Set<Function> IMPLICIT =
      EnumSet.of(Function.LARGEST_ROOT, Function.RADIUS, Function.RADIUS_SLOPE);

  private ClosedForm() {}

  /** False if it holds a spectral radius or the root of a polynomial. */
  public static boolean exists(Expr expr) {
    return Walk.nodes(expr).stream()
        .noneMatch(node -> node instanceof Call call && IMPLICIT.contains(call.function()));
  }
}
