package org.episym.core.internal.work;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * Bounds a computation by counting its steps, so that results do not depend on the machine's speed.
 * A step is about one operation on an expression node or a polynomial term. The clock serves only
 * the caller's own time limit.
 */
public final class Work {
  /** The steps allowed to one derivation or one claim. */
  public static final long DEFAULT_STEPS = 200_000_000L;

  private static final int STEPS_BETWEEN_CLOCK_READINGS = 1024;
  private static final ThreadLocal<Work> CURRENT = ThreadLocal.withInitial(Work::new);

  private long left = Long.MAX_VALUE;
  private long spent;
  private long untilClock;
  private OptionalLong deadline = OptionalLong.empty();

  private Work() {}

  /**
   * Counts steps; throws {@link Underivable} past the budget and {@link TimedOut} past the time.
   */
  public static void spend(long steps) {
    Work work = CURRENT.get();
    work.left -= steps;
    work.spent += steps;
    if (work.left < 0) {
      throw new Underivable("the limit on work was reached");
    }
    work.untilClock -= steps;
    if (work.untilClock < 0) {
      boolean late = work.deadline.isPresent() && System.nanoTime() - work.deadline.getAsLong() > 0;
      if (late || Thread.currentThread().isInterrupted()) {
        throw new TimedOut();
      }
      work.untilClock = STEPS_BETWEEN_CLOCK_READINGS;
    }
  }

  /** A running count of the steps charged on this thread; only differences mean anything. */
  public static long spent() {
    return CURRENT.get().spent;
  }

  /** Runs a task on at most this many of the caller's remaining steps. */
  public static <T> T within(long steps, Supplier<T> task) {
    Work work = CURRENT.get();
    long before = work.left;
    long granted = Math.min(steps, before);
    work.left = granted;
    try {
      return task.get();
    } finally {
      work.left = before - (granted - Math.max(work.left, 0));
    }
  }

  /** As {@link #within}, but empty where the task runs out of steps or is otherwise underivable. */
  public static <T> Optional<T> attempt(long steps, Supplier<T> task) {
    try {
      return Optional.of(within(steps, task));
    } catch (Underivable e) {
      return Optional.empty();
    }
  }

  /** Runs a task on a budget of its own, which the caller is not charged for. */
  public static <T> T apart(long steps, Supplier<T> task) {
    Work work = CURRENT.get();
    long before = work.left;
    long spent = work.spent;
    work.left = steps;
    try {
      return task.get();
    } finally {
      work.left = before;
      work.spent = spent;
    }
  }

  /** Runs a task that ends with {@link TimedOut} after this time, or at an earlier deadline. */
  public static <T> T timed(Duration limit, Supplier<T> task) {
    return until(OptionalLong.of(System.nanoTime() + limit.toNanos()), task);
  }

  /** Wraps a task for another thread, so that it keeps this thread's deadline. */
  public static <T> Supplier<T> handOver(Supplier<T> task) {
    OptionalLong deadline = CURRENT.get().deadline;
    return () -> until(deadline, task);
  }

  private static <T> T until(OptionalLong deadline, Supplier<T> task) {
    Work work = CURRENT.get();
    OptionalLong before = work.deadline;
    if (before.isEmpty()
        || (deadline.isPresent() && deadline.getAsLong() - before.getAsLong() < 0)) {
      work.deadline = deadline;
    }
    work.untilClock = 0;
    try {
      return task.get();
    } finally {
      work.deadline = before;
    }
  }
}
