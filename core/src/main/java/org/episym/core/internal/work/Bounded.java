package org.episym.core.internal.work;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs work on a thread with a stack deep enough for any admitted formula, under a time limit. */
public final class Bounded {
  private static final long STACK_BYTES = 128L << 20;

  /** The time that work has, after its limit, to notice it and hand in what it reached. */
  private static final Duration GRACE = Duration.ofMillis(400);

  private static final class DeepThread extends Thread {
    DeepThread(Runnable task) {
      super(null, task, "episym", STACK_BYTES);
    }
  }

  /** Threads that wait a second for more work, so that a loop of small calls shares one. */
  private static final class Idle {
    static final Executor THREADS =
        new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), Bounded::thread);
  }

  /** A task that can be interrupted and still hand in what it reached. */
  private static final class Job<T> extends FutureTask<T> {
    private final CountDownLatch ended = new CountDownLatch(1);
    private @Nullable Thread runner;
    private boolean interrupted;

    Job(Optional<Duration> limit, Supplier<T> task) {
      super(timed(limit, () -> Work.afresh(task)));
    }

    @Override
    public void run() {
      runOn(Thread.currentThread());
      super.run();
      runOn(null);
      ended.countDown();
    }

    private synchronized void runOn(@Nullable Thread thread) {
      runner = thread;
      if (interrupted) {
        interrupt();
      }
    }

    synchronized void interrupt() {
      interrupted = true;
      if (runner != null) {
        runner.interrupt();
      }
    }
  }

  private interface Wait {
    void untilEnded() throws InterruptedException;
  }

  private Bounded() {}

  /** A daemon thread with a deep stack, not yet started. */
  public static Thread thread(Runnable task) {
    Thread thread = new DeepThread(task);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Returns only when the work has ended; an interrupt is passed on to it. Work under a time limit
   * has a thread of its own, so that none is left behind when it is cut off.
   */
  public static <T> T call(Optional<Duration> limit, Supplier<T> task) {
    if (limit.isEmpty()) {
      return together(1, task).get(0);
    }
    Job<T> job = new Job<>(limit, task);
    Thread worker = thread(job);
    worker.start();
    await(worker::join, List.of(job));
    return outcome(job, Optional.empty());
  }

  /**
   * Runs a task this many times at once, and when all have ended throws what any of them threw. A
   * caller whose stack is deep takes one share itself.
   */
  public static <T> List<T> together(int count, Supplier<T> task) {
    List<Job<T>> jobs = new ArrayList<>();
    for (int left = count; left > 0; left--) {
      Job<T> job = new Job<>(Optional.empty(), task);
      jobs.add(job);
      if (left == 1 && Thread.currentThread() instanceof DeepThread) {
        job.run();
      } else {
        Idle.THREADS.execute(job);
      }
    }
    jobs.forEach(job -> await(job.ended::await, jobs));
    return jobs.stream().map(job -> outcome(job, Optional.empty())).toList();
  }

  private static <T> void await(Wait wait, List<Job<T>> jobs) {
    boolean interrupted = false;
    for (boolean waiting = true; waiting; ) {
      try {
        wait.untilEnded();
        waiting = false;
      } catch (InterruptedException e) {
        interrupted = true;
        jobs.forEach(Job::interrupt);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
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
