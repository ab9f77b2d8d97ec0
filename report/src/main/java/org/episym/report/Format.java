package org.episym.report;

/** How a report is written. */
public enum Format {
  /** Plain text, for a terminal. */
  TEXT,
  /** One JSON object. */
  JSON,
  /** LaTeX to paste into a paper. */
  LATEX,
  /** The first table, as comma-separated values. */
  CSV,
  /** A page with its figures, which needs no network. */
  HTML,
  /** A Markdown page with its figures. */
  MARKDOWN,
  /** A whole LaTeX article with its figures, for pdflatex. */
  ARTICLE,
  /** The models and claims of an audit, in the model language. */
  EPI
}
