package org.episym.verify.internal.judge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Value;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.work.Obstacle;
import org.episym.symbolic.internal.proof.Certificate;
import org.episym.verify.Verdict;
import org.episym.verify.internal.check.Evidence;
import org.episym.verify.internal.crosscheck.SecondRoute;

/**
 * The verdict on a claim, with what the reader needs to check it.
 *
 * @param method how the verdict was reached or, if it is undecided, why
 * @param derived the side that the toolkit derived, if the claim compares two; not yet tidied
 * @param printed the other side
 * @param point the counterexample, or the file's values that were used; with the coordinates of the
 *     equilibrium, the counts and the numbers of a run that the claim speaks of
 * @param evidence what fails at the counterexample: each wrong entry, with both values
 * @param numbers the derived side's entries at the file's values; empty if any is missing
 * @param proof the certificate, if the claim was confirmed by a proof and not by a computation
 * @param secondRoute what came of repeating the derivations that the claim uses
 * @param obstacle what stopped the judge, if it did not run to its end
 */
public record Judgement(
    Claim claim,
    Verdict verdict,
    String method,
    Optional<Value> derived,
    Optional<Value> printed,
    Map<Sym, Real> point,
    List<Evidence> evidence,
    List<Double> numbers,
    Optional<Certificate> proof,
    SecondRoute secondRoute,
    Optional<Obstacle> obstacle) {
  private static final SecondRoute NOT_JUDGED = new SecondRoute.NotRun("the claim was not judged");

  /** A verdict that was not reached by the judge, and so has no proof and no second route. */
  public Judgement(
      Claim claim,
      Verdict verdict,
      String method,
      Optional<Value> derived,
      Optional<Value> printed,
      Map<Sym, Real> point,
      List<Evidence> evidence,
      List<Double> numbers) {
    this(
        claim,
        verdict,
        method,
        derived,
        printed,
        point,
        evidence,
        numbers,
        Optional.empty(),
        NOT_JUDGED,
        Optional.empty());
  }

  public static Judgement undecided(Claim claim, String reason) {
    return new Judgement(
        claim,
        Verdict.UNDECIDED,
        reason,
        Optional.empty(),
        Optional.empty(),
        Map.of(),
        List.of(),
        List.of());
  }

  public static Judgement stopped(Claim claim, Obstacle obstacle) {
    return new Judgement(
        claim,
        Verdict.UNDECIDED,
        obstacle.reason(),
        Optional.empty(),
        Optional.empty(),
        Map.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        NOT_JUDGED,
        Optional.of(obstacle));
  }
}
