package org.episym.verify;

import java.util.List;
import org.episym.core.Model;
import org.episym.core.internal.library.Bridge;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.audit.Audit;
import org.episym.verify.internal.audit.Review;

/** The verdicts on a model's claims. It is immutable, and safe to share between threads. */
public final class Verification {
  private final List<Finding> findings;

  private Verification(List<Finding> findings) {
    this.findings = findings;
  }

  /**
   * Judges every claim, on all cores. Claims not reached within the model's time limit are
   * undecided.
   *
   * @param model a model with claims
   * @return the verdicts
   */
  public static Verification of(Model model) {
    return of(model, Audit.DEFAULT_SEED);
  }

  /**
   * Judges every claim with other random points.
   *
   * @param model a model with claims
   * @param seed the same model and seed give the same verdicts
   * @return the verdicts
   */
  public static Verification of(Model model, long seed) {
    Derivations derivations = Bridge.shared(model, Derivations.class, Derivations::of);
    List<Review> reviews =
        Bridge.bounded(model, () -> new Audit(derivations, seed, false).run(judged -> {}));
    return new Verification(
        reviews.stream().<Finding>map(review -> new ReviewedClaim(model, review)).toList());
  }

  /** {@return one finding for each claim, in the file's order} */
  public List<Finding> findings() {
    return findings;
  }

  /**
   * Selects by verdict.
   *
   * @param verdict the verdict
   * @return the findings that have it, in the file's order
   */
  public List<Finding> findings(Verdict verdict) {
    return findings.stream().filter(finding -> finding.verdict() == verdict).toList();
  }

  /**
   * Selects by label.
   *
   * @param label a claim's label
   * @return its finding
   * @throws IllegalArgumentException if no claim has this label
   */
  public Finding finding(String label) {
    return findings.stream()
        .filter(finding -> finding.label().equals(label))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no claim is labelled \"" + label + "\""));
  }
}
