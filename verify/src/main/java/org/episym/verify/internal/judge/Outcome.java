package org.episym.verify.internal.judge;

import java.util.Optional;
import java.util.stream.Stream;
import org.episym.verify.Verdict;
import org.episym.verify.internal.check.Check;
import org.episym.verify.internal.check.Evidence;
import org.episym.verify.internal.claim.Problem;

/** A verdict, the way to it, and the check that it rests on, if there is one. */
record Outcome(Verdict verdict, String method, Optional<Check> check) {
  static Outcome undecided(String reason) {
    return new Outcome(Verdict.UNDECIDED, reason, Optional.empty());
  }

  static Outcome of(Verdict verdict, String method, Check check) {
    return new Outcome(verdict, method, Optional.of(check));
  }

  static Outcome of(Problem problem) {
    return problem.atValues() ? new AtValues(problem).judge() : new Everywhere(problem).judge();
  }

  /** The same, with one more sentence of evidence. */
  Outcome remarked(String remark) {
    return new Outcome(
        verdict,
        method,
        check.map(
            found ->
                new Check(
                    found.truth(),
                    found.inside(),
                    found.point(),
                    Stream.concat(
                            found.evidence().stream(),
                            Stream.of(new Evidence.Remark(remark, false)))
                        .toList())));
  }
}
