package org.episym.core.internal.paper;

/** A stretch of a paper's prose that has a role, from {@code start} up to {@code end}. */
public record Block(Kind kind, int start, int end) {
  /** The roles. In a table, a tab parts cells and a line break rows. */
  public enum Kind {
    HEADING,
    THEOREM,
    REMARK,
    CAPTION,
    TABLE
  }

  public boolean holds(int position) {
    return start <= position && position < end;
  }
}
