package org.episym.core.internal.model;

import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.syntax.Span;

/** A state, the right side of its equation (flows included), and its initial value. */
public record State(Sym symbol, Expr rate, Optional<Expr> initial, Span span) {}
