package org.episym.verify.internal.audit;

import java.util.List;
import java.util.Optional;
import org.episym.core.InputException;
import org.episym.verify.internal.crosscheck.SecondRoute;
import org.episym.verify.internal.diagnosis.Diagnosis;
import org.episym.verify.internal.judge.Judgement;

/** A claim's verdict with its diagnoses, or the mistake that kept it from being judged. */
public record Review(
    Judgement judgement, List<Diagnosis> diagnoses, Optional<InputException> mistake) {
  static Review of(Judgement judgement) {
    return new Review(judgement, List.of(), Optional.empty());
  }

  public SecondRoute secondRoute() {
    return judgement.secondRoute();
  }

  Review with(List<Diagnosis> others) {
    return new Review(judgement, others, mistake);
  }
}
