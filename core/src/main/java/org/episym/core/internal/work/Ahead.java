package org.episym.core.internal.work;

import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * A result that another core derives before it is needed. It keeps the caller's deadline and has a
 * budget of its own, so it does not depend on which thread is quicker. Closing it ends the work.
 */
public final class Ahead<T> implements Supplier<T>, AutoCloseable {
  private final FutureTask<T> future;

  private Ahead(FutureTask<T> future) {
    this.future = future;
  }

  /** Starts the derivation, with at most this many steps. */
  public static <T> Ahead<T> start(long steps, Supplier<T> derivation) {
    FutureTask<T> future =
        new FutureTask<>(Work.handOver(() -> Work.apart(steps, derivation))::get);
    Bounded.thread(future).start();
    return new Ahead<>(future);
  }

  /** Runs a task while another core fills the {@link Lazy} results that it will come to need. */
  public static void preparing(Supplier<?> results, Runnable task) {
    Ahead<?> ahead = start(Work.DEFAULT_STEPS, results);
    try (ahead) {
      task.run();
    }
  }

  /** Waits for the result, and throws what the derivation threw. */
  @Override
  public T get() {
    return Bounded.outcome(future, Optional.empty());
  }

  @Override
  public void close() {
    future.cancel(true);
  }
}
