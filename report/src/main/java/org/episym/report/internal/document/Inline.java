package org.episym.report.internal.document;

import org.episym.core.internal.expr.Expr;
import org.jspecify.annotations.Nullable;

/** A part of a {@link Phrase}. */
public sealed interface Inline {
  /** Prose or a user's text, which every format escapes. */
  record Words(String text) implements Inline {}

  /** Something to type, such as a line of a model file. */
  record Code(String text) implements Inline {}

  /** An expression; the document explains its abbreviations. */
  record Term(Expr expr) implements Inline {}

  /** Mathematics that is no expression, in plain text and in LaTeX. */
  record Notation(String text, String latex) implements Inline {
    // Written out, since linking a record's own versions takes a short run a noticeable time.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Notation that && text.equals(that.text) && latex.equals(that.latex);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  /** A number: six digits for the reader, all of them in CSV and JSON. */
  record Quantity(double value) implements Inline {}

  /** Words that lead to the link whose id is the target; only HTML follows them. */
  record Link(String text, String id, String target) implements Inline {}

  /** Emphasis, in colour where the format has it. */
  record Toned(Tone tone, Phrase phrase) implements Inline {}
}
