package org.episym.manuscript;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.episym.core.Diagnostic;
import org.episym.core.internal.syntax.Span;
import org.episym.manuscript.internal.audit.Audited;
import org.episym.manuscript.internal.audit.Auditor;
import org.episym.manuscript.internal.audit.Checked;
import org.episym.manuscript.internal.source.LoadedManuscript;
import org.episym.verify.Verdict;
import org.episym.verify.internal.diagnosis.Diagnosis;

/**
 * What the audit of a paper found. An audit with no results is no pass.
 *
 * @param results those that were judged, in the paper's order
 * @param findings the refuted results by their slips, the worst first; in each, the first result is
 *     where the slip is made
 * @param skipped the results that were left out, in the paper's order
 * @param warnings what the reader assumed or noticed
 */
public record Audit(
    List<Result> results,
    List<List<Result>> findings,
    List<Skipped> skipped,
    List<Diagnostic> warnings) {

  /**
   * A printed result with its verdict.
   *
   * @param file the paper's file in which it starts
   * @param line the line, counted from 1
   * @param label the paper's number for it and what it is about, such as "eq. 4, R0"
   * @param system the system that it speaks of, counted from 1
   * @param claim what it was taken to say, in the model language
   * @param reading the convention under which it was judged; empty if it was taken to the letter
   * @param verdict the verdict
   * @param method how the verdict was reached or, if it is undecided, why
   * @param diagnosis what the slip is, in words; none if it was not found
   * @param repair the printed formula, mended, in the paper's own LaTeX
   */
  public record Result(
      String file,
      int line,
      String label,
      int system,
      String claim,
      String reading,
      Verdict verdict,
      String method,
      List<String> diagnosis,
      Optional<String> repair) {}

  /**
   * A printed result that was left out.
   *
   * @param file the paper's file in which it starts
   * @param line the line, counted from 1
   * @param reason why
   */
  public record Skipped(String file, int line, String reason) {}

  static Audit of(LoadedManuscript paper, long seed) {
    Audited audited = new Auditor(paper.read(), seed, false).run(activity -> {});
    return new Audit(
        results(audited.claims()),
        audited.findings().stream().map(finding -> results(finding.claims())).toList(),
        audited.skipped().stream()
            .map(left -> skipped(left.origin().span(), left.reason()))
            .toList(),
        Stream.concat(paper.remarks().stream(), audited.warnings().stream()).toList());
  }

  private static Skipped skipped(Span place, String reason) {
    return new Skipped(place.source().name(), place.line(), reason);
  }

  private static List<Result> results(List<Checked> claims) {
    return claims.stream().map(Audit::result).toList();
  }

  private static Result result(Checked claim) {
    return new Result(
        claim.origin().span().source().name(),
        claim.origin().span().line(),
        claim.label(),
        claim.system(),
        claim.reading().claim(),
        claim.reading().convention(),
        claim.verdict(),
        claim.review().judgement().method(),
        claim.review().diagnoses().stream().map(Diagnosis::message).toList(),
        claim.repair().map(repair -> repair.latex()));
  }
}
