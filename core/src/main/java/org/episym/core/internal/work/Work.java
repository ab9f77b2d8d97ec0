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

  /** Of any budget's steps, at most this many are heavy; see {@link #spendHeavily}. */
  static final long HEAVY_STEPS = 16_000_000L;

  private static final int STEPS_BETWEEN_CLOCK_READINGS = 1024;
  private static final ThreadLocal<Work> CURRENT = ThreadLocal.withInitial(Work::new);

  private long left = Long.MAX_VALUE;
  private long heavyLeft = Long.MAX_VALUE;
  private long spent;
  private long untilClock;
  private OptionalLong deadline = OptionalLong.empty();

  private Work() {}

  /**
   * Counts steps; throws {@link Underivable} past the budget and {@link TimedOut} past the time.
   */
  public static void spend(long steps) {
    CURRENT.get().charge(steps);
  }

  /**
   * Counts steps that build formulas or compute with long numbers. Such a step takes up to fifty
   * times as long as one on a polynomial's term, and may hold memory, so a budget has fewer of
   * them.
   */
  public static void spendHeavily(long steps) {
    Work work = CURRENT.get();
    work.heavyLeft -= steps;
    if (work.heavyLeft < 0) {
      throw exhausted();
    }
    work.charge(steps);
  }

  private static Underivable exhausted() {
    return Underivable.tooLarge("the limit on work was reached");
  }

  private void charge(long steps) {
    left -= steps;
    spent += steps;
    if (left < 0) {
      throw exhausted();
    }
    untilClock -= steps;
    if (untilClock < 0) {
      boolean late = deadline.isPresent() && System.nanoTime() - deadline.getAsLong() > 0;
      if (late || Thread.currentThread().isInterrupted()) {
        throw new TimedOut();
      }
      untilClock = STEPS_BETWEEN_CLOCK_READINGS;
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

  /**
   * As {@link #within}, but a task that runs out of steps or is otherwise underivable gives its
   * reason. A quarter of the heavy steps is kept back, for whatever the caller tries next.
   */
  public static <T> Attempt<T> outcome(long steps, Supplier<T> task) {
    Work work = CURRENT.get();
    long kept = Math.max(work.heavyLeft, 0) / 4;
    work.heavyLeft -= kept;
    try {
      return new Attempt.Done<>(within(steps, task));
    } catch (Underivable e) {
      return new Attempt.Stopped<>(e.obstacle());
    } finally {
      work.heavyLeft = Math.max(work.heavyLeft, 0) + kept;
    }
  }

  /**
   * As {@link #outcome}, for a caller that has another method to try, whatever stopped this one. A
   * check must not use it, since a check that was stopped has not passed.
   */
  public static <T> Optional<T> attempt(long steps, Supplier<T> task) {
    return outcome(steps, task) instanceof Attempt.Done<T> done
        ? Optional.of(done.result())
        : Optional.empty();
  }

  /** An {@link #attempt} at a search that may also end with nothing. */
  public static <T> Optional<T> find(long steps, Supplier<Optional<T>> search) {
    return attempt(steps, search).orElse(Optional.empty());
  }

  /** An {@link #attempt} at a test; false says only that nothing was shown. */
  public static boolean shows(long steps, Supplier<Boolean> test) {
    return attempt(steps, test).orElse(false);
  }

  /** Runs a task on a budget of its own, which the caller is not charged for. */
  public static <T> T apart(long steps, Supplier<T> task) {
    return apart(steps, HEAVY_STEPS, task);
  }

  /** Runs a task with no budget, as on a thread that has done nothing yet. */
  static <T> T afresh(Supplier<T> task) {
    return apart(Long.MAX_VALUE, Long.MAX_VALUE, task);
  }

  private static <T> T apart(long steps, long heavySteps, Supplier<T> task) {
    Work work = CURRENT.get();
    long before = work.left;
    long heavy = work.heavyLeft;
    long spent = work.spent;
    work.left = steps;
    work.heavyLeft = heavySteps;
    try {
      return task.get();
    } finally {
      work.left = before;
      work.heavyLeft = heavy;
      work.spent = spent;
    }
  }

  /** Runs a command, or a section of its results, on a budget of its own. */
  public static void separately(Runnable task) {
    apart(
        5 * DEFAULT_STEPS,
        () -> {
          task.run();
          return true;
        });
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
