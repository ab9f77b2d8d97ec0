package org.episym.core.internal.work;

/** A result that cannot be had. The message is the reason, in words for the modeller. */
public class Underivable extends RuntimeException {
  public Underivable(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
