package org.episym.core;

/**
 * A mistake in the input, or a warning about it.
 *
 * @param file the file's name
 * @param line the line, counted from 1; 0 if it concerns the file as a whole
 * @param column the column, counted from 1
 * @param length the number of characters concerned
 * @param lineText the line itself
 * @param message what is wrong
 * @param hint what to try; may be empty
 */
public record Diagnostic(
    String file, int line, int column, int length, String lineText, String message, String hint) {
  private static final int WIDEST = 160;

  /** Returns the place, the message, the line with the place marked, and the hint. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(file);
    if (line > 0) {
      text.append(':').append(line).append(':').append(column);
    }
    text.append(": ").append(message);
    if (line > 0) {
      int[] characters = lineText.replace('\t', ' ').codePoints().toArray();
      int from =
          characters.length <= WIDEST
              ? 0
              : Math.min(characters.length, Math.max(0, column - 1 - WIDEST / 2));
      int count = Math.min(WIDEST, characters.length - from);
      String lead = from > 0 ? "..." : "";
      text.append("\n    ").append(lead).append(new String(characters, from, count));
      text.append(from + count < characters.length ? "..." : "");
      text.append("\n    ").append(" ".repeat(lead.length() + column - 1 - from));
      text.append("^".repeat(Math.max(1, Math.min(length, from + count - column + 1))));
    }
    return hint.isEmpty() ? text.toString() : text.append("\n  ").append(hint).toString();
  }
}
