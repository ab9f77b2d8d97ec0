package org.episym.core.internal.syntax;

import java.util.List;
import java.util.Optional;

/**
 * The "at" and "with" that follow a claim or an expression.
 *
 * @param at a point's name, or a derived point such as {@code @dfe}
 * @param presets the scenarios and strategies named after "with", in order
 */
public record Clauses(Optional<Syntax> at, List<Syntax.Name> presets, List<Setting> settings) {
  public static final Clauses NONE = new Clauses(Optional.empty(), List.of(), List.of());
}
