package org.episym.cli.internal.command;

import org.episym.cli.internal.document.Outcome;
import org.episym.core.InputException;
import org.episym.core.internal.work.TimedOut;
import org.episym.core.internal.work.Underivable;

/** What is said, and how the command ends, when work is cut short. */
public record Failure(String message, Outcome outcome) {
  public static Failure of(Throwable cause) {
    if (cause instanceof InputException || cause instanceof UsageError) {
      return new Failure(String.valueOf(cause.getMessage()), Outcome.BAD_INPUT);
    } else if (cause instanceof Underivable underivable) {
      return new Failure(underivable.reason(), Outcome.UNDECIDED);
    } else if (cause instanceof TimedOut) {
      return new Failure("the time limit was reached; raise --timeout", Outcome.UNDECIDED);
    } else if (cause instanceof StackOverflowError) {
      return new Failure("a formula is nested too deeply to work on", Outcome.UNDECIDED);
    } else if (cause instanceof OutOfMemoryError) {
      return new Failure(
          "memory ran out; allow more with EPISYM_OPTS=-Xmx4g, for example", Outcome.UNDECIDED);
    }
    return new Failure(
        "episym failed through a fault of its own (" + cause + "); --debug shows where",
        Outcome.UNDECIDED);
  }
}
