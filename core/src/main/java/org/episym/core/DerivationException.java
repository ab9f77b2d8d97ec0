package org.episym.core;

/** A result cannot be had from a valid model. The message says why, in the modeller's terms. */
public final class DerivationException extends RuntimeException {
  /** Whether more time might have given the result. */
  private final boolean timedOut;

  /**
   * Reports a failure.
   *
   * @param reason why there is no result
   * @param timedOut whether the time limit or an interrupt ended the work
   */
  public DerivationException(String reason, boolean timedOut) {
    super(reason);
    this.timedOut = timedOut;
  }

  /** {@return whether the time limit or an interrupt ended the work} */
  public boolean timedOut() {
    return timedOut;
  }
}
