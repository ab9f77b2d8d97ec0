package org.episym.core.internal.model;

import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.syntax.Span;

/** At a fixed time, states and parameters jump to values computed from those just before. */
public record Event(Expr time, Map<Sym, Expr> assignments, Span span) {}
