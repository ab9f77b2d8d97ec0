package org.episym.manuscript.internal.audit;

import java.util.Optional;
import org.episym.core.internal.model.Definition;
import org.episym.manuscript.internal.meaning.Reading;
import org.episym.manuscript.internal.meaning.Result;
import org.episym.verify.Verdict;
import org.episym.verify.internal.audit.Review;

/**
 * A printed result with its verdict.
 *
 * @param origin where it stands; for a refutation, where the slip does
 * @param label unique in the paper, and the claim's own in the model file
 * @param system counted from 1
 * @param reading the one that held, or under which it is refuted
 * @param model the model file in which it was judged; the review's places are in that file
 * @param repair the printed LaTeX, mended
 */
public record Checked(
    Result.Origin origin,
    String label,
    int system,
    Reading reading,
    Definition model,
    Review review,
    Optional<Repair> repair) {

  public Verdict verdict() {
    return review.judgement().verdict();
  }
}
