package org.episym.report.internal.findings;

import java.util.List;
import org.episym.report.Outcome;
import org.episym.report.internal.document.Json;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.document.Tone;
import org.episym.verify.Verdict;

/** The count of the verdicts. */
public final class Summary {
  static final List<Verdict> ORDER =
      List.of(Verdict.REFUTED, Verdict.UNDECIDED, Verdict.SUPPORTED, Verdict.CONFIRMED);

  public static final String MEANINGS =
      "Refuted means false, with a counterexample that a second method reproduced; confirmed means proved; supported means that a search found no counterexample.";

  private Summary() {}

  /** Such as "24 claims: 7 refuted, 17 confirmed." */
  public static Phrase of(List<Finding> findings) {
    if (findings.isEmpty()) {
      return Phrase.of(
          "There are no claims. One looks like this: ",
          Phrase.code("claim \"eq. 4\": @R0 = beta/gamma"));
    }
    return Phrase.of(counted(findings.size(), "claim"), ": ", counts(findings), ".");
  }

  public static String counted(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public static List<Phrase> counts(List<Finding> findings) {
    return ORDER.stream()
        .filter(verdict -> count(findings, verdict) > 0)
        .map(verdict -> Phrase.toned(tone(verdict), count(findings, verdict) + " " + verdict))
        .toList();
  }

  public static Outcome outcome(List<Finding> findings) {
    return count(findings, Verdict.REFUTED) > 0
        ? Outcome.REFUTED
        : count(findings, Verdict.UNDECIDED) > 0 ? Outcome.UNDECIDED : Outcome.DONE;
  }

  public static Json json(List<Finding> findings) {
    Json counts = new Json();
    ORDER.forEach(verdict -> counts.put(verdict.toString(), count(findings, verdict)));
    return counts;
  }

  public static Tone tone(Verdict verdict) {
    return switch (verdict) {
      case CONFIRMED, SUPPORTED -> Tone.GOOD;
      case REFUTED -> Tone.BAD;
      case UNDECIDED -> Tone.DOUBTFUL;
    };
  }

  private static long count(List<Finding> findings, Verdict verdict) {
    return findings.stream().filter(finding -> finding.verdict() == verdict).count();
  }
}
