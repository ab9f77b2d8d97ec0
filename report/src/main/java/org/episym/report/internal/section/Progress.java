package org.episym.report.internal.section;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * Tells a listener, if there is one, what is being worked on. Any thread may call it, and often.
 */
public record Progress(Optional<Consumer<String>> listener) {
  /** Says "activity: 3 of 10". */
  public void show(String activity, long done, long total) {
    if (listener.isPresent()) {
      show(activity + ": " + done + " of " + total);
    }
  }

  public void show(String activity) {
    if (listener.isPresent()) {
      listener.get().accept(activity);
    }
  }
}
