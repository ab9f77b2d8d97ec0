package org.episym.core.internal.work;

/**
 * What kept a result from being had.
 *
 * @param reason in words for the modeller
 */
public record Obstacle(Kind kind, String reason) {
  public static final Obstacle TIME_LIMIT =
      new Obstacle(Kind.OUT_OF_TIME, "the time limit was reached");

  /** Only {@code IMPOSSIBLE} and {@code UNDEFINED} say anything about the mathematics. */
  public enum Kind {
    /** There is no such result, or the method's hypotheses fail. */
    IMPOSSIBLE,
    /** An expression has no real value at the point. */
    UNDEFINED,
    /** The analysis does not cover this kind of model. */
    UNSUPPORTED,
    /** A limit on steps, size or memory was reached. */
    TOO_LARGE,
    OUT_OF_TIME,
    /** A mistake of this program. */
    FAULT
  }

  /** What this means to the modeller. Whatever was not thrown on purpose is our own fault. */
  public static Obstacle of(Throwable thrown) {
    if (thrown instanceof Underivable known) {
      return known.obstacle();
    } else if (thrown instanceof TimedOut) {
      return TIME_LIMIT;
    } else if (thrown instanceof StackOverflowError || thrown instanceof OutOfMemoryError) {
      return new Obstacle(Kind.TOO_LARGE, "it is too large for the memory available");
    }
    StackTraceElement[] trace = thrown.getStackTrace();
    return new Obstacle(
        Kind.FAULT,
        "a fault of episym stopped it; please report: "
            + thrown
            + (trace.length == 0 ? "" : " at " + trace[0]));
  }
}
