package org.episym.verify.internal.judge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Value;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.syntax.Claim;
import org.episym.verify.Verdict;
import org.episym.verify.internal.check.Evidence;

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
 */
public record Judgement(
    Claim claim,
    Verdict verdict,
    String method,
    Optional<Value> derived,
    Optional<Value> printed,
    Map<Sym, Real> point,
    List<Evidence> evidence,
    List<Double> numbers) {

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
}
