package org.episym.core.internal.model;

import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.syntax.Span;

/** A flow with its total rate; an empty end is the world outside. */
public record Flow(Optional<Sym> from, Optional<Sym> to, Expr rate, Span span) {}
