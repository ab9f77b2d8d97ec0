package org.episym.core.internal.system;

import org.episym.core.internal.paper.Line;
import org.episym.core.internal.syntax.Syntax;

/**
 * A value that a paper gives to a name.
 *
 * @param name {@code S(0)} for an initial value
 * @param value a number, or a multiple of another parameter
 * @param set the same for the values that are given together: in one sentence, or in one column
 * @param heading the column's heading; empty outside a table
 */
public record Given(String name, Syntax value, Line line, Origin origin, int set, String heading) {
  /** Where it stands. */
  public enum Origin {
    TABLE,
    PROSE,
    CAPTION
  }
}
