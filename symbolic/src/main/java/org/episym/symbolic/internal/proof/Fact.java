package org.episym.symbolic.internal.proof;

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

  /** The fact that holds exactly where this one does not. */
  public Fact opposite() {
    return switch (sign) {
      case POSITIVE -> new Fact(expr.negate(), Sign.NON_NEGATIVE);
      case NON_NEGATIVE -> new Fact(expr.negate(), Sign.POSITIVE);
      case ZERO -> new Fact(expr, Sign.NON_ZERO);
      case NON_ZERO -> new Fact(expr, Sign.ZERO);
    };
  }
}
