package org.episym.report;

/** How a report ended, from the mildest to the gravest. */
public enum Outcome {
  /** Every result was derived, and no claim is refuted or undecided. */
  DONE,
  /** A result could not be derived, or a claim is undecided. */
  UNDECIDED,
  /** A claim is refuted. */
  REFUTED,
  /** Some of the input is wrong. */
  BAD_INPUT;

  /**
   * Combines two outcomes.
   *
   * @param other another outcome
   * @return the graver one
   */
  public Outcome or(Outcome other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
