package org.episym.cli.internal.command;

import org.episym.core.DerivationException;
import org.episym.core.InputException;
import org.episym.report.Outcome;
import org.episym.report.UsageException;

/** What is said, and how the command ends, when work is cut short. */
public record Failure(String message, Outcome outcome) {
  public static Failure of(Throwable cause) {
    if (cause instanceof InputException || cause instanceof UsageException) {
      return new Failure(String.valueOf(cause.getMessage()), Outcome.BAD_INPUT);
    } else if (cause instanceof DerivationException failed) {
      return new Failure(
          failed.getMessage() + (failed.timedOut() ? "; raise --timeout" : ""), Outcome.UNDECIDED);
    } else if (cause instanceof OutOfMemoryError) {
      return new Failure(
          "memory ran out; allow more with EPISYM_OPTS=-Xmx4g, for example", Outcome.UNDECIDED);
    }
    return new Failure(
        "episym failed through a fault of its own (" + cause + "); --debug shows where",
        Outcome.UNDECIDED);
  }
}
