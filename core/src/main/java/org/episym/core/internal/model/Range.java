package org.episym.core.internal.model;

import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;

/** The bounds of a parameter; an empty one is infinite. Claims are judged strictly inside. */
public record Range(Optional<Expr> low, Optional<Expr> high) {
  public static final Range POSITIVE = new Range(Optional.of(Exprs.ZERO), Optional.empty());
  public static final Range REAL = new Range(Optional.empty(), Optional.empty());
}
