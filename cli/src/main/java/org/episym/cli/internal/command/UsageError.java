package org.episym.cli.internal.command;

/** The command line asks for something that cannot be done; the message says what to try. */
public final class UsageError extends RuntimeException {
  public UsageError(String message) {
    super(message);
  }
}
