package org.episym.verify.internal.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.syntax.Span;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.Verdict;
import org.episym.verify.internal.audit.Audit;
import org.episym.verify.internal.audit.Review;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.judge.Judge;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each slip is put into a textbook formula of the SEIR model, so the right fix is known. */
class DiagnoserTest {
  private static final String SEIR =
      """
      parameter Lambda = 10, beta = 0.3, sigma = 0.21, gamma = 0.1, mu = 0.013, x
      let N = S + E + I + R
      S' = Lambda - beta*S*I/N - mu*S
      E' = beta*S*I/N - (sigma + mu)*E
      I' = sigma*E - (gamma + mu)*I
      R' = gamma*I - mu*R
      scenario slow: gamma = 0.04
      point E0: S = Lambda/mu, E = 0, I = 0, R = 0
      point E1: S = Lambda/gamma, E = 0, I = 0, R = 0
      let balance = gamma*I - mu*R
      let R_paper = beta*sigma/((sigma + mu)*(gamma - mu))
      """;
  private static final Definition MODEL = ModelReader.parse("seir", SEIR);
  private static final Judge JUDGE = new Judge(new Subject(Derivations.of(MODEL), 1), false);

  private static List<Diagnosis> diagnose(String text) {
    Claim claim = ModelReader.claim(MODEL, new Source("claim", text));
    assertEquals(Verdict.REFUTED, JUDGE.judge(claim).verdict());
    return new Diagnoser(JUDGE).of(claim);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          @V[E, E] = sigma - mu; sign of the term `mu` should be plus; @V[E, E] = sigma + mu
          @J[I, I] = gamma + mu; overall sign; @J[I, I] = -(gamma + mu)
          @V[I, I] = sigma + mu; `sigma` is printed for `gamma`; @V[I, I] = gamma + mu
          @R0 = beta*sigma/((sigma + Lambda)*(gamma + Lambda)); `Lambda` is printed for `mu` (2 times); @R0 = beta*sigma/((sigma + mu)*(gamma + mu))
          @K[E, I] = 1/(gamma + mu); `1` is printed for `beta`; @K[E, I] = beta/(gamma + mu)
          @f[R] = gamma*I - R; factor `mu` is missing; @f[R] = gamma*I - mu*R
          @f[R] = 2*gamma*I - mu*R; factor `2` does not belong; @f[R] = gamma*I - mu*R
          @f[S] = Lambda - mu*S; is missing from `Lambda - mu*S`; @f[S] = Lambda - mu*S - beta*S*I/N
          @f[R] = gamma*I^2 - mu*R; power of `I` should be 1, not 2; @f[R] = gamma*I - mu*R
          @K[E, I] = beta/gamma + mu; brackets are missing around `gamma + mu`; @K[E, I] = beta/(gamma + mu)
          @f[I] = sigma*E - (gamma + mu*I); bracket is misplaced; @f[I] = sigma*E - (gamma + mu)*I
          max(@f[R], 0.9) = max(gamma*I - mu*R, 1); `1` is printed for `0.9`; max(@f[R], 0.9) = max(gamma*I - mu*R, 0.9)
          @J[R, R] = -0.5*mu; factor `0.5` does not belong; @J[R, R] = -mu
          @V[I, I] = gamma*mu; `*` is printed for `+`; @V[I, I] = gamma + mu
          @R0 = beta^2*sigma^2/((sigma + mu)^2*(gamma + mu)^2); square of R0; @R0^2 = beta^2*sigma^2/((sigma + mu)^2*(gamma + mu)^2)
          @J[E, S] = beta*I/N; `N` is held constant;
          @f[I] = gamma*E + (gamma + mu)*I; `gamma` is printed for `sigma`; @f[I] = sigma*E - (gamma + mu)*I
          @V = [[sigma + mu, 0], [0, gamma]]; in entry (2, 1), `0` is printed for `-sigma`; @V = [[sigma + mu, 0], [-sigma, gamma + mu]]
          @V = [[sigma + mu, -sigma], [0, gamma + mu]]; transposed; @V = [[sigma + mu, 0], [-sigma, gamma + mu]]
          @K[E, I] = $\\frac{\\beta}{\\gamma+\\sigma}$; `sigma` is printed for `mu`; @K[E, I] = $\\frac{\\beta}{\\gamma+\\mu}$
          @K[E, I] = $\\frac\\beta\\gamma$; term `mu` is missing; @K[E, I] = $\\frac\\beta{\\gamma + \\mu}$
          @R0 = R_paper; in the definition of `R_paper`, the sign; @R0 = beta*sigma/((sigma + mu)*(gamma + mu))
          mu in @eigenvalues at E0; overall sign; -mu in @eigenvalues at E0
          x + gamma divides @charpoly(x) at E0; `gamma` is printed for `mu`; x + mu divides @charpoly(x) at E0
          [2*mu, 2] proportional @dfe[S]*[mu^2, -mu]; sign;
          R = gamma*E/mu at @endemic; `E` is printed for `I`; R = gamma*I/mu at @endemic
          E1 is equilibrium; `gamma` is printed for `mu`; @f = [0, 0, 0, 0] at E1 with S = Lambda/mu
          diff(@R0, gamma) > 0; inequality is reversed; diff(@R0, gamma) < 0
          @R0 ~ 6.251; square of R0; @R0^2 ~ 6.251
          @R0 ~ 25.0; power of ten; @R0 ~ 2.50
          @R0 ~ 5.330; scenario `slow`; @R0 ~ 5.330 with slow
          @R0 ~ 3.7501; `beta`: 0.45 in place of 0.3; @R0 ~ 3.7501 with beta = 0.45
          """)
  void namesTheSlipAndRepairsIt(String claim, String words, @Nullable String fix) {
    Diagnosis diagnosis = diagnose(claim).get(0);
    assertTrue(diagnosis.message().contains(words), diagnosis.toString());
    String offered = diagnosis.fix().orElseThrow();
    assertEquals(fix == null ? offered : fix, offered);
    assertEquals(
        Verdict.CONFIRMED,
        JUDGE.judge(ModelReader.claim(MODEL, new Source("fix", offered))).verdict());
  }

  @Test
  void pointsAtThePrintedSymbol() {
    Span place = diagnose("@V[I, I] = $\\sigma + \\mu$").get(0).places().get(0);
    assertEquals("\\sigma", place.text());
  }

  @Test
  void showsTheTermsThatDifferWhenNoSmallRepairExists() {
    Diagnosis diagnosis =
        diagnose("@f[R] = gamma*I - mu*R + x*S^2 + sigma*E^3 + 7*beta*Lambda").get(0);
    assertEquals(Optional.empty(), diagnosis.fix());
    assertTrue(diagnosis.message().contains("does not belong"), diagnosis.message());
    assertTrue(diagnose("@V[I, I] = gamma + mu + 1e-20").get(0).message().contains("1e-20"));
  }

  @Test
  void neverMultipliesByWhatVanishesAtTheEquilibrium() {
    List<Diagnosis> diagnoses = diagnose("exp(S + E) = 0 at @endemic");
    assertEquals(List.of(), diagnoses.stream().flatMap(found -> found.fix().stream()).toList());
  }

  @Test
  void aNumberThatNothingExplainsIsOnlyCorrected() {
    List<Diagnosis> diagnoses = diagnose("@R0 ~ 2.4718391");
    assertEquals(
        List.of(Optional.of("@R0 ~ 2.5000992")), diagnoses.stream().map(Diagnosis::fix).toList());
  }

  @Test
  void tracesATheoremToTheFormulaThatItRestsOn() {
    String claims =
        """
        claim "formula": @R0 = R_paper
        claim "theorem": @R0 > 1 if R_paper > 1
        claim "apart": @V[I, I] = gamma
        """;
    List<Review> reviews =
        new Audit(Derivations.of(ModelReader.parse("seir", SEIR + claims)), 1, false)
            .run(count -> {});
    List<List<String>> messages =
        reviews.stream()
            .map(review -> review.diagnoses().stream().map(Diagnosis::message).toList())
            .toList();
    assertEquals(messages.get(0).get(0), messages.get(1).get(0));
    assertTrue(messages.get(0).get(1).endsWith("is in \"theorem\""), messages.toString());
    assertEquals(1, messages.get(2).size());
  }
}
