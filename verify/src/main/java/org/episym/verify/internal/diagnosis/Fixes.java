package org.episym.verify.internal.diagnosis;

import java.util.List;
import java.util.Optional;
import org.episym.core.InputException;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Clauses;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.syntax.Statement;
import org.episym.verify.Verdict;
import org.episym.verify.internal.judge.Judge;

/** Writes a repaired claim, reads it back as a user's file would be read, and has it judged. */
final class Fixes {
  private final Judge judge;
  private final Claim claim;

  Fixes(Judge judge, Claim claim) {
    this.judge = judge;
    this.claim = claim;
  }

  /** The explanation, unless the judge does not bear the edits out. */
  Optional<Explanation> of(Repair repair) {
    Statement edited = new Rewriting(judge.subject().model(), repair.edits()).of(claim.statement());
    String printed = text(Text.of(edited), claim.clauses());
    return Splicing.of(claim.span(), repair.edits())
        .flatMap(spliced -> judged(repair, spliced))
        .or(() -> judged(repair, printed));
  }

  /** For repairs that also change the clauses. */
  Fixes withClauses(Clauses clauses) {
    return new Fixes(
        judge,
        new Claim(
            claim.label(),
            claim.givenValues(),
            claim.statement(),
            clauses,
            claim.caveat(),
            Layout.NOWHERE));
  }

  /** The same statement under other clauses. */
  Optional<Explanation> under(Clauses clauses, Slip slip) {
    return judged(
            Repair.saying(slip), text(Splicing.oneLine(claim.statement().span().text()), clauses))
        .or(() -> judged(Repair.saying(slip), text(Text.of(claim.statement()), clauses)));
  }

  /** Another statement under the same clauses. */
  Optional<Explanation> saying(Statement statement, Repair repair) {
    return judged(repair, text(Text.of(statement), claim.clauses()));
  }

  private String text(String statement, Clauses clauses) {
    return (claim.givenValues() ? "given values, " : "") + statement + Text.of(clauses);
  }

  /** What is only supported is told, but is not offered as a fix. */
  private Optional<Explanation> judged(Repair repair, String text) {
    Verdict verdict;
    try {
      verdict =
          judge
              .judge(ModelReader.claim(judge.subject().model(), new Source(claim.label(), text)))
              .verdict();
    } catch (InputException e) {
      return Optional.empty();
    }
    Slip caveat =
        new Slip(
            "with that changed no counterexample is found, but there is no proof", List.of(), "");
    return switch (verdict) {
      case CONFIRMED -> Optional.of(new Explanation(repair, Optional.of(text)));
      case SUPPORTED ->
          Optional.of(new Explanation(repair.then(Repair.saying(caveat)), Optional.empty()));
      default -> Optional.empty();
    };
  }
}
