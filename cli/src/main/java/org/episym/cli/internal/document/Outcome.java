package org.episym.cli.internal.document;

/** How a command ended, from the mildest to the gravest. */
public enum Outcome {
  DONE(0),
  UNDECIDED(3),
  REFUTED(1),
  BAD_INPUT(2);

  private final int exitStatus;

  Outcome(int exitStatus) {
    this.exitStatus = exitStatus;
  }

  public int exitStatus() {
    return exitStatus;
  }

  /** The one that outranks the other. */
  public Outcome or(Outcome other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
