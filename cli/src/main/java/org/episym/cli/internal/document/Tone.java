package org.episym.cli.internal.document;

/** The kinds of emphasis. */
public enum Tone {
  STRONG,
  QUIET,
  GOOD,
  BAD,
  DOUBTFUL
}
