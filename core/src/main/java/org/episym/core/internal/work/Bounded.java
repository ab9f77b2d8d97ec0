package org.episym.core.internal.work;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Runs work on a thread with a stack deep enough for any admitted formula, under a time limit. */
public final class Bounded {
  private static final long STACK_BYTES = 128L << 20;

  /** The time that work has, after its limit, to notice it and hand in what it reached. */
  private static final Duration GRACE = Duration.ofMillis(400);

  private Bounded() {}

  /** A daemon thread with a deep stack, not yet started. */
  public static Thread thread(Runnable task) {
    Thread thread = new Thread(null, task, "episym", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Returns only when the thread has ended. An interrupt is passed on to it. */
  public static <T> T call(Optional<Duration> limit, Supplier<T> task) {
    FutureTask<T> future = new FutureTask<>(timed(limit, task));
    Thread worker = thread(future);
    worker.start();
    boolean interrupted = false;
    while (worker.isAlive()) {
      try {
        worker.join();
      } catch (InterruptedException e) {
        interrupted = true;
        worker.interrupt();
      }
    }
    try {
      return outcome(future, Optional.empty());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns on time whatever the task does; for a process that is about to exit. */
  public static void abandoning(Optional<Duration> limit, Runnable task) {
    Supplier<Boolean> done =
        () -> {
          task.run();
          return true;
        };
    FutureTask<Boolean> future = new FutureTask<>(timed(limit, done));
    thread(future).start();
    try {
      outcome(future, limit.map(GRACE::plus));
    } finally {
      future.cancel(true);
    }
  }

  private static <T> Callable<T> timed(Optional<Duration> limit, Supplier<T> task) {
    Supplier<T> inherited = Work.handOver(task);
    return () -> limit.isPresent() ? Work.timed(limit.get(), inherited) : inherited.get();
  }

  static <T> T outcome(FutureTask<T> future, Optional<Duration> wait) {
    try {
      return wait.isPresent()
          ? future.get(wait.get().toNanos(), TimeUnit.NANOSECONDS)
          : future.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TimedOut();
    } catch (TimeoutException e) {
      throw new TimedOut();
    }
  }
}
