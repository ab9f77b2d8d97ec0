package org.episym.manuscript.internal.meaning;

import java.util.List;
import java.util.Set;
import org.episym.core.internal.syntax.Span;

/** What became of one printed result when it was recognised. */
public sealed interface Result {
  Origin origin();

  /**
   * Where a result stands, and what it is about.
   *
   * @param label such as "eq. 3" or "Theorem 2"; empty if the paper gives none
   * @param position in the paper's prose
   */
  record Origin(Span span, String label, String subject, int position) {}

  /**
   * A result for the judge. It is refuted only if every reading is, and then under the first.
   *
   * @param fits whether trials have shown the first reading to hold
   * @param defines the paper's name for what it states; empty if it has none
   * @param restsOn the paper's names of the derived quantities that it uses
   * @param follows the one among those whose wrong formula it is right for; else empty
   */
  record Claimed(
      Origin origin,
      Study study,
      List<Reading> readings,
      Stance stance,
      boolean fits,
      String defines,
      Set<String> restsOn,
      String follows)
      implements Result {}

  /** A result that holds under one reading and fails under another, with nothing to choose by. */
  record Open(Origin origin, Study study, Reading reading, String reason) implements Result {}

  /** A result that is left out. */
  record Skipped(Origin origin, String reason) implements Result {
    /** Advice on the lines of a model file is of no use to someone who has only the paper. */
    public Skipped {
      reason = reason.replaceFirst("[;.] [^;.]*`(infected|new|point|disease_free)` line.*", "");
    }
  }
}
