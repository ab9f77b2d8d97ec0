package org.episym.core.internal.latex;

import java.util.function.Supplier;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Span;

/** Bounds how deep the readers call themselves. */
final class Nesting {
  private static final int DEEPEST = 200;

  private int depth;

  <T> T deeper(Span place, Supplier<T> task) {
    if (++depth > DEEPEST) {
      throw BadInput.at(
          place,
          "this is nested more than " + DEEPEST + " deep",
          "Give an inner part a name with `let`.");
    }
    try {
      return task.get();
    } finally {
      depth--;
    }
  }
}
