package org.episym.core.internal.work;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A result derived once, on first use, and shared between threads; so is its failure. It has a
 * budget of its own, since otherwise a verdict would depend on which claim asked first.
 */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> derivation;
  private @Nullable T value;
  private @Nullable Underivable failure;

  public Lazy(Supplier<T> derivation) {
    this.derivation = derivation;
  }

  @Override
  public synchronized T get() {
    if (failure != null) {
      throw failure;
    }
    if (value == null) {
      try {
        value = Work.apart(Work.DEFAULT_STEPS, derivation);
      } catch (Underivable e) {
        failure = e;
        throw e;
      }
    }
    return value;
  }
}
