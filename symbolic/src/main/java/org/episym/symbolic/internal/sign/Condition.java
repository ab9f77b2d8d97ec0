package org.episym.symbolic.internal.sign;

import org.episym.core.internal.expr.Expr;

/** An expression is defined, and has one of these signs. */
record Condition(Expr expr, SignSet signs) {}
