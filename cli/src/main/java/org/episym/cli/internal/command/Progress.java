package org.episym.cli.internal.command;

import org.apache.commons.lang3.StringUtils;
import org.episym.cli.internal.render.Ansi;

/** One line of progress, on a terminal only and only once work has gone on for a while. */
public final class Progress {
  static final String ERASE = "\r\u001b[K";

  private static final long NANOSECONDS_BEFORE_FIRST = 500_000_000;
  private static final long NANOSECONDS_BETWEEN = 100_000_000;
  private static final int WIDTH = 78;

  private final Terminal terminal;
  private long due = System.nanoTime() + NANOSECONDS_BEFORE_FIRST;
  private boolean shown;
  private boolean closed;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Shows "activity: 3 of 10". Any thread may call it, as often as it likes. */
  public void show(String activity, long done, long total) {
    if (terminal.live()) {
      show(activity + ": " + done + " of " + total);
    }
  }

  public synchronized void show(String activity) {
    if (terminal.live() && !closed && System.nanoTime() - due > 0) {
      due = System.nanoTime() + NANOSECONDS_BETWEEN;
      shown = true;
      write(StringUtils.abbreviateMiddle(Ansi.harmless(activity), "...", WIDTH));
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
