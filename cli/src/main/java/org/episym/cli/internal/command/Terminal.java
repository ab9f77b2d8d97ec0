package org.episym.cli.internal.command;

import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.episym.cli.internal.document.Tone;
import org.episym.cli.internal.render.Ansi;

/**
 * A command's connection to the user.
 *
 * @param folder the folder that relative paths start from
 * @param colour whether standard output shows colour
 * @param live whether standard error is a terminal, and so shows progress
 */
public record Terminal(
    InputStream in, PrintWriter out, PrintWriter err, Path folder, boolean colour, boolean live) {
  /** Writes a line such as "warning: ..." to standard error. */
  public void tell(Tone tone, String kind, String message) {
    String lead = colour && live ? Ansi.paint(tone, kind + ":") : kind + ":";
    err.print((live ? Progress.ERASE : "") + lead + " " + Ansi.harmless(message) + "\n");
    err.flush();
  }
}
