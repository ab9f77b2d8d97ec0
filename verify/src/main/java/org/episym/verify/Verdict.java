package org.episym.verify;

import java.util.Locale;

/** What became of a claim. */
public enum Verdict {
  /** Proved: an exact identity, a sign certificate, or a computed number that agrees. */
  CONFIRMED,
  /** Not proved, and a stated search found no counterexample. */
  SUPPORTED,
  /** False, with a counterexample that the reader can check. */
  REFUTED,
  /** Neither, for a stated reason. */
  UNDECIDED;

  /** Returns the verdict as the command line prints it, in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
