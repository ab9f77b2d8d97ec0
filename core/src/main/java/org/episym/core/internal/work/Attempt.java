package org.episym.core.internal.work;

/** How a bounded computation ended: with its result, or with the reason that there is none. */
public sealed interface Attempt<T> {
  /** The result. */
  record Done<T>(T result) implements Attempt<T> {}

  /** Never by a fault or the time limit: those travel on, so that no other method hides them. */
  record Stopped<T>(Obstacle obstacle) implements Attempt<T> {}

  /** The result, or what a caller makes of the obstacle. */
  default T orElse(java.util.function.Function<Obstacle, T> otherwise) {
    return this instanceof Done<T> done
        ? done.result
        : otherwise.apply(((Stopped<T>) this).obstacle);
  }
}
