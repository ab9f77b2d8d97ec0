package org.episym.core.internal.syntax;

/** {@code EXPR [at ...] [with ...]}, as {@code eval} takes it. */
public record Query(Syntax expression, Clauses clauses) {}
