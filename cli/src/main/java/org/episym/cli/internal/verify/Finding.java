package org.episym.cli.internal.verify;

import java.util.List;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Tidy;
import org.episym.verify.Verdict;
import org.episym.verify.internal.audit.Review;
import org.episym.verify.internal.judge.Judgement;

/**
 * A reviewed claim with the file that it was judged in.
 *
 * @param tidy false when no time is left to tidy formulas
 */
public record Finding(Case file, Review review, boolean tidy) {
  private static final long STEPS_TO_TIDY_A_REFUTATION = 20_000_000;
  private static final long STEPS_TO_TIDY_OTHERS = 200_000;
  private static final int MOST_LEAVES = 20_000;

  Judgement judgement() {
    return review.judgement();
  }

  Claim claim() {
    return judgement().claim();
  }

  Verdict verdict() {
    return judgement().verdict();
  }

  /** The file and line of the claim, which may be in an included file. */
  String place() {
    return claim().span().source().name() + ":" + claim().span().line();
  }

  /** What it shares with other claims that fail for one reason. */
  Optional<String> cause() {
    return review.diagnoses().stream().flatMap(diagnosis -> diagnosis.cause().stream()).findFirst();
  }

  /** The formulas for the reader; empty if they are too large to print. */
  Optional<List<Expr>> readable(List<Expr> formulas) {
    long steps = verdict() == Verdict.REFUTED ? STEPS_TO_TIDY_A_REFUTATION : STEPS_TO_TIDY_OTHERS;
    List<Expr> shown =
        tidy
            ? Work.attempt(steps, () -> Tidy.all(formulas, file.model())).orElse(formulas)
            : formulas;
    return Optional.of(shown)
        .filter(all -> all.stream().allMatch(expr -> Walk.printedSize(expr) <= MOST_LEAVES));
  }

  /** The claim as its first diagnosis with a repair has it. */
  Optional<Claim> repaired() {
    return review.diagnoses().stream()
        .flatMap(diagnosis -> diagnosis.fix().stream())
        .findFirst()
        .map(fix -> ModelReader.claim(file.model(), new Source(claim().label(), fix)));
  }
}
