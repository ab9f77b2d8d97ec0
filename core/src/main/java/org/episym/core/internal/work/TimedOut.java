package org.episym.core.internal.work;

/**
 * The caller's time ran out, or its thread was interrupted. It is no {@link Underivable}, so that
 * code which tries another method after a failure does not swallow it.
 */
public final class TimedOut extends RuntimeException {
  public TimedOut() {
    super(Obstacle.TIME_LIMIT.reason(), null, false, false);
  }
}
