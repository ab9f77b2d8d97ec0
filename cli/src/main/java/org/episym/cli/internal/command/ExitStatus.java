package org.episym.cli.internal.command;

import org.episym.report.Outcome;

/** The number with which the program ends. */
public final class ExitStatus {
  private ExitStatus() {}

  public static int of(Outcome outcome) {
    return switch (outcome) {
      case DONE -> 0;
      case REFUTED -> 1;
      case BAD_INPUT -> 2;
      case UNDECIDED -> 3;
    };
  }
}
