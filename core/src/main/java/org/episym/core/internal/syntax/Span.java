package org.episym.core.internal.syntax;

/** The characters of a source from {@code start} up to, but not including, {@code end}. */
public record Span(Source source, int start, int end) {
  public String text() {
    return source.text().substring(start, end);
  }

  /** The line on which it starts, counted from 1. */
  public int line() {
    return source.lineAt(start);
  }

  /** The column at which it starts, counted in characters from 1. */
  public int column() {
    return 1 + source.text().codePointCount(lineStart(), start);
  }

  /** The whole of the line on which it starts. */
  public String lineText() {
    int lineEnd = source.text().indexOf('\n', start);
    return source.text().substring(lineStart(), lineEnd < 0 ? source.text().length() : lineEnd);
  }

  /** From the start of this span to the end of a later one. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  private int lineStart() {
    return source.text().lastIndexOf('\n', start - 1) + 1;
  }

  /** Whether the other lies within this one, in the same text. */
  public boolean contains(Span other) {
    return start <= other.start && other.end <= end && source.equals(other.source);
  }
}
