package org.episym.numeric.internal.ode;

import org.episym.core.internal.print.Numbers;

/**
 * Something that a modeller should know of a run.
 *
 * @param state the state concerned; empty if there is none
 */
public record Incident(Kind kind, String state, double time) {
  /** All but the first end the run. */
  public enum Kind {
    NEGATIVE,
    BLOW_UP,
    UNDEFINED,
    CHATTERING,
    STALLED,
    TOO_LONG
  }

  public boolean fatal() {
    return kind != Kind.NEGATIVE;
  }

  public String message() {
    String when = "t = " + Numbers.text(time);
    return switch (kind) {
      case NEGATIVE -> state + " turns negative at " + when;
      case BLOW_UP -> state + " grows without bound at " + when;
      case UNDEFINED ->
          "the equation of "
              + state
              + " has no value from "
              + when
              + " (a division by zero, or a root or logarithm of a negative number)";
      case CHATTERING ->
          "from "
              + when
              + " the solution is caught between switches;"
              + " use one `ifelse` condition for each threshold, or a steep smooth function";
      case STALLED ->
          "the solution cannot be continued past " + when + ", where a rate is singular";
      case TOO_LONG -> "the limit on steps was reached at " + when;
    };
  }
}
