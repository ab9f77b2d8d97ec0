package org.episym.core.internal.syntax;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file's text as it was read, and the name by which messages refer to it. */
public final class Source {
  private final String name;
  private final String text;
  private volatile int @Nullable [] lineEnds;

  public Source(String name, String text) {
    this.name = name;
    this.text = text;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The span of the whole text. */
  public Span all() {
    return new Span(this, 0, text.length());
  }

  /** A long paper asks this thousands of times, so the ends of its lines are kept. */
  int lineAt(int offset) {
    int[] ends = lineEnds;
    if (ends == null) {
      ends = IntStream.range(0, text.length()).filter(i -> text.charAt(i) == '\n').toArray();
      lineEnds = ends;
    }
    int found = Arrays.binarySearch(ends, offset);
    return found < 0 ? -found : found + 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source source && name.equals(source.name) && text.equals(source.text);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + text.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
