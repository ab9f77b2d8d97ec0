package org.episym.core.internal.model;

import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.jspecify.annotations.Nullable;

/** The bounds of a parameter; an empty one is infinite. Claims are judged strictly inside. */
public record Range(Optional<Expr> low, Optional<Expr> high) {
  public static final Range POSITIVE = new Range(Optional.of(Exprs.ZERO), Optional.empty());
  public static final Range REAL = new Range(Optional.empty(), Optional.empty());

  // Written out, since linking a record's own versions takes a short run a noticeable time.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Range that && low.equals(that.low) && high.equals(that.high);
  }

  @Override
  public int hashCode() {
    return 31 * low.hashCode() + high.hashCode();
  }
}
