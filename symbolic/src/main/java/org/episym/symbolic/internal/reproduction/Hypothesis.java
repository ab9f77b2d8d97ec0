package org.episym.symbolic.internal.reproduction;

/**
 * A hypothesis of van den Driessche and Watmough (2002), in the form that their proof uses.
 *
 * @param detail where it fails or why it is open; empty if it holds
 */
public record Hypothesis(String name, String statement, Status status, String detail) {
  /** From the best to the worst. */
  public enum Status {
    /** Proved for all parameters in their ranges. */
    HOLDS,
    /** True at the file's values, and not proved beyond them. */
    HOLDS_AT_VALUES,
    /** Not proved, and there are no values to try. */
    OPEN,
    /** False at the file's values, or for all. */
    FAILS;

    Status and(Status other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }
}
