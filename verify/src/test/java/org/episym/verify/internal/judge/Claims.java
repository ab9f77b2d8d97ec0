package org.episym.verify.internal.judge;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.Verdict;
import org.episym.verify.internal.claim.Subject;

/** Short ways to put one claim to the judge. */
public final class Claims {
  /** R0 is 4/3, and the endemic equilibrium is (15, 10/3). */
  public static final String SIR =
      """
      parameter A = 2, beta = 0.01, mu = 0.1, g = 0.05, x, y
      S' = A - beta*S*I - mu*S
      I' = beta*S*I - (mu + g)*I
      region Omega: S + I <= A/mu
      """;

  private Claims() {}

  public static Judgement judge(String model, String claim) {
    Definition read = ModelReader.parse("test.epi", model + "\nclaim \"c\": " + claim);
    return new Judge(new Subject(Derivations.of(read), 1), false).judge(read.claims().get(0));
  }

  public static Judgement assertVerdict(Verdict expected, String model, String claim) {
    Judgement judgement = judge(model, claim);
    assertEquals(expected, judgement.verdict(), () -> claim + ": " + judgement.method());
    return judgement;
  }
}
