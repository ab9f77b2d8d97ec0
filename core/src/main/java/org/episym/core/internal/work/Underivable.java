package org.episym.core.internal.work;

/**
 * A result that cannot be had, thrown up to the {@link Work#outcome} or the command that asked for
 * it. A broken invariant of our own is never one of these.
 */
public class Underivable extends RuntimeException {
  private final Obstacle.Kind kind;

  /** There is no such result, or the method does not apply. */
  public Underivable(String reason) {
    this(Obstacle.Kind.IMPOSSIBLE, reason);
  }

  public Underivable(Obstacle.Kind kind, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
  }

  /** The result may well exist, but lies beyond a limit on steps or size. */
  public static Underivable tooLarge(String reason) {
    return new Underivable(Obstacle.Kind.TOO_LARGE, reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  public Obstacle obstacle() {
    return new Obstacle(kind, reason());
  }

  /** The same kind of failure, with its reason set in a longer sentence. */
  public Underivable within(String before, String after) {
    return new Underivable(kind, before + reason() + after);
  }
}
