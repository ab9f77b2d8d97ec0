package org.episym.core.internal.syntax;

/** A file's text as it was read, and the name by which messages refer to it. */
public record Source(String name, String text) {
  /** The span of the whole text. */
  public Span all() {
    return new Span(this, 0, text.length());
  }

  @Override
  public String toString() {
    return name;
  }
}
