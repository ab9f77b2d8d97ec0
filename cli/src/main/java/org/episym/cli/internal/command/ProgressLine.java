package org.episym.cli.internal.command;

import org.apache.commons.lang3.StringUtils;

/** One line of progress, on a terminal only and only once work has gone on for a while. */
final class ProgressLine {
  static final String ERASE = "\r\u001b[K";

  private static final long NANOSECONDS_BEFORE_FIRST = 500_000_000;
  private static final long NANOSECONDS_BETWEEN = 100_000_000;
  private static final int WIDTH = 78;

  private final Terminal terminal;
  private long due = System.nanoTime() + NANOSECONDS_BEFORE_FIRST;
  private boolean shown;
  private boolean closed;

  ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Any thread may call it, as often as it likes. */
  synchronized void show(String activity) {
    if (!closed && System.nanoTime() - due > 0) {
      due = System.nanoTime() + NANOSECONDS_BETWEEN;
      shown = true;
      write(StringUtils.abbreviateMiddle(Terminal.harmless(activity), "...", WIDTH));
    }
  }

  synchronized void close() {
    if (shown && !closed) {
      write("");
    }
    closed = true;
  }

  private void write(String line) {
    terminal.err().print(ERASE + line);
    terminal.err().flush();
  }
}
