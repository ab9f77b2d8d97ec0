package org.episym.cli.internal.command;

import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A command's connection to the user.
 *
 * @param folder the folder that relative paths start from
 * @param colour whether standard output shows colour
 * @param live whether standard error is a terminal, and so shows progress
 */
public record Terminal(
    InputStream in, PrintWriter out, PrintWriter err, Path folder, boolean colour, boolean live) {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\n\t]]");

  public void warning(String message) {
    tell("\u001b[33m", "warning:", message);
  }

  public void error(String message) {
    tell("\u001b[31m", "error:", message);
  }

  private void tell(String paint, String kind, String message) {
    String lead = colour && live ? paint + kind + "\u001b[0m" : kind;
    err.print((live ? ProgressLine.ERASE : "") + lead + " " + harmless(message) + "\n");
    err.flush();
  }

  /** A user's text without the control characters that would steer a terminal. */
  static String harmless(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }
}
