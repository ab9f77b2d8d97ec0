package org.episym.core.internal.work;

/**
 * The caller's time ran out, or its thread was interrupted. It is no {@link Underivable}, so that
 * code which tries another method after a failure does not swallow it.
 */
public final class TimedOut extends RuntimeException {
  public TimedOut() {
    super("the time limit was reached", null, false, false);
  }
}
