package org.episym.symbolic.internal.sign;

import org.episym.core.internal.expr.Expr;

/** A statement about the sign of an expression. */
public record Fact(Expr expr, Sign sign) {
  /** What is said of it. */
  public enum Sign {
    POSITIVE,
    NON_NEGATIVE,
    ZERO,
    NON_ZERO
  }
}
