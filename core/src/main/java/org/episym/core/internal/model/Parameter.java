package org.episym.core.internal.model;

import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.syntax.Span;

/**
 * A parameter or a control. A control written without a value has the value 0.
 *
 * @param value may use other parameters, which binds nothing but the number
 * @param description empty if there is none
 */
public record Parameter(
    Sym symbol,
    Optional<Expr> value,
    Range range,
    String description,
    boolean control,
    Span span) {}
