package org.episym.report.internal.document;

/** The kinds of emphasis. */
public enum Tone {
  STRONG,
  QUIET,
  GOOD,
  BAD,
  DOUBTFUL
}
