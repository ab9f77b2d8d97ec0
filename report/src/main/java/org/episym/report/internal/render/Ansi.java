package org.episym.report.internal.render;

import java.util.regex.Pattern;
import org.episym.report.internal.document.Tone;

/** Colour on a terminal. */
final class Ansi {
  private static final Pattern ESCAPE = Pattern.compile("\u001b\\[\\d+m");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\n\t]]");

  private Ansi() {}

  static String paint(Tone tone, String text) {
    int code =
        switch (tone) {
          case STRONG -> 1;
          case QUIET -> 2;
          case BAD -> 31;
          case GOOD -> 32;
          case DOUBTFUL -> 33;
        };
    return "\u001b[" + code + "m" + text + "\u001b[0m";
  }

  static String highlight(String text) {
    return "\u001b[7m" + text + "\u001b[0m";
  }

  /** A user's text without the control characters that would steer a terminal. */
  static String harmless(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** The columns that a line takes up. */
  static int width(String line) {
    String plain = line.indexOf('\u001b') < 0 ? line : ESCAPE.matcher(line).replaceAll("");
    return plain.codePointCount(0, plain.length());
  }
}
