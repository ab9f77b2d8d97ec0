package org.episym.verify.internal.check;

import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.number.Real;

/** One thing that was seen at a point, as part of the reason for a verdict. */
public sealed interface Evidence {
  /** Whether it concerns a condition that is met, rather than the conclusion that fails. */
  boolean condition();

  /** Two sides with their values. The label names the entry or the part of the claim, if any. */
  record Difference(
      String label,
      Expr derived,
      Expr printed,
      Real derivedValue,
      Real printedValue,
      boolean condition)
      implements Evidence {}

  /** A sentence. */
  record Remark(String text, boolean condition) implements Evidence {}
}
