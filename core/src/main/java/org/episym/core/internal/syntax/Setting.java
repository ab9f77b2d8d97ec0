package org.episym.core.internal.syntax;

import org.episym.core.internal.expr.Expr.Sym;

/**
 * {@code p = 2}, {@code S = A/d} or {@code I(0) = 1000}, in a point, a scenario or after "with".
 */
public record Setting(Sym target, Syntax value, Span span) {}
