package org.episym.verify.internal.judge;

import java.util.Optional;
import java.util.stream.Stream;
import org.episym.core.internal.work.Obstacle;
import org.episym.symbolic.internal.proof.Certificate;
import org.episym.verify.Verdict;
import org.episym.verify.internal.check.Check;
import org.episym.verify.internal.check.Evidence;
import org.episym.verify.internal.claim.Problem;

/** A verdict, the way to it, and the check, the proof or the obstacle that it rests on. */
record Outcome(
    Verdict verdict,
    String method,
    Optional<Check> check,
    Optional<Certificate> proof,
    Optional<Obstacle> obstacle) {
  private Outcome(Verdict verdict, String method, Optional<Check> check) {
    this(verdict, method, check, Optional.empty(), Optional.empty());
  }

  static Outcome undecided(String reason) {
    return new Outcome(Verdict.UNDECIDED, reason, Optional.empty());
  }

  static Outcome stopped(Obstacle obstacle) {
    return new Outcome(
        Verdict.UNDECIDED,
        obstacle.reason(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(obstacle));
  }

  static Outcome supported(String search) {
    return new Outcome(Verdict.SUPPORTED, search, Optional.empty());
  }

  static Outcome proved(Certificate proof) {
    return new Outcome(
        Verdict.CONFIRMED, proof.text(), Optional.empty(), Optional.of(proof), Optional.empty());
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
                        .toList())),
        proof,
        obstacle);
  }
}
