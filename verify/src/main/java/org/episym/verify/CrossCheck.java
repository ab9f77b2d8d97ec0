package org.episym.verify;

import java.util.List;

/**
 * What came of repeating a claim's derivations by a route that shares no algebra with the first.
 *
 * @param status whether the two routes agreed
 * @param quantities those that agreed, or the one that did not, such as {@code @R0}
 * @param reason how they differ, or why nothing was compared; empty if they agreed
 */
public record CrossCheck(Status status, List<String> quantities, String reason) {
  /** How the comparison ended. */
  public enum Status {
    /** Both routes gave the same. */
    AGREED,
    /** They gave different results, which is a fault of episym; the claim is then undecided. */
    DISAGREED,
    /** Nothing was compared, so nothing is known. */
    NOT_RUN
  }
}
