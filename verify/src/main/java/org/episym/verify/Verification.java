package org.episym.verify;

import java.util.List;
import org.episym.core.Diagnostic;
import org.episym.core.Model;
import org.episym.core.internal.library.Bridge;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.audit.Audit;
import org.episym.verify.internal.audit.Review;
import org.episym.verify.internal.soundness.ModelCheck;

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
    return judged(model, seed, false);
  }

  /**
   * Judges every claim, and has Symja repeat the derivations that the verdicts rest on. It is
   * slower.
   *
   * @param model a model with claims
   * @param seed as for {@link #of(Model, long)}
   * @return the verdicts
   */
  public static Verification withSecondOpinion(Model model, long seed) {
    return judged(model, seed, true);
  }

  /**
   * Looks for slips in the equations themselves, such as a transfer that never arrives.
   *
   * @param model any model; it needs no claims
   * @return the warnings, each with its place
   */
  public static List<Diagnostic> check(Model model) {
    return Bridge.bounded(model, () -> ModelCheck.warnings(Derived.derivations(model)));
  }

  private static Verification judged(Model model, long seed, boolean secondOpinion) {
    Derivations derivations = Derived.derivations(model);
    List<Review> reviews =
        Bridge.bounded(model, () -> new Audit(derivations, seed, secondOpinion).run(judged -> {}));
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
