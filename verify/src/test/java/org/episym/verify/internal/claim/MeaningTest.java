package org.episym.verify.internal.claim;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.episym.core.InputException;
import org.episym.verify.Verdict;
import org.episym.verify.internal.judge.Claims;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each form of claim, once true and once false, so that none can come to mean nothing. */
class MeaningTest {
  private static final String ROTATION =
      """
      parameter a = 0.5, w = 2, x
      p' = -a*p + w*q
      q' = -w*p - a*q
      """;

  private static void holdsAndFails(String model, String claim, String right, String wrong) {
    Claims.assertVerdict(Verdict.CONFIRMED, model, claim.replace("?", right));
    Claims.assertVerdict(Verdict.REFUTED, model, claim.replace("?", wrong));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @eigenvalues = [?, beta*A/mu - mu - g] at @dfe  | -mu             | -g
          @dfe = ?                                        | E0              | E1
          ? is equilibrium                                | E0              | E1
          beta*A/mu^2 ? @R0                               | >               | <=
          beta*A/(mu*(mu + 2*g)) ? @R0                    | <=              | >
          (x^2 - mu^2)/(x - ?) divides @charpoly(x) at E0 | mu              | (-mu)
          ? is invariant                                  | Both            | Narrow
          (x > 1 if x > ?) iff y > 0                      | 2               | 1/2
          h < ?                                           | mu              | g
          limit(S/(S + A), S, inf) = ?                    | 1               | 0
          @R0 ~ ?                                         | 1.34            | 1.35
          @R0 ~ ?                                         | 13.4/10^1       | 13.40/10^1
          @R0/1000 ~ ?                                    | 1.3*10^-3       | 1.30*10^-3
          @R0 ~ 1.30 within ?                             | 3%              | 2%
          """)
  void formsOfClaim(String claim, String right, String wrong) {
    String more =
        """
        parameter h in [0, mu]
        point E0: S = A/mu, I = 0
        point E1: S = A/g, I = 0
        region Both: 0 <= S + I <= A/mu
        region Narrow: S + I <= A/(mu + g)
        """;
    holdsAndFails(Claims.SIR + more, claim, right, wrong);
  }

  /** A damped rotation has the eigenvalues -a + w i and -a - w i. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @eigenvalues ~ [-0.50 - 2.00i, ?]     | -0.50 + 2.00i | -0.50 - 2.00i
          @eigenvalues ~ [-0.5 + 2.0i, ?]       | -0.5 - 2.000i | -0.5 - 2.010i
          @eigenvalues = [-a + w*1i, ?]         | -a - w*1i     | -a + w*1i
          ? in @eigenvalues                     | -a - w*1i     | -w + a*1i
          """)
  void complexEigenvalues(String claim, String right, String wrong) {
    holdsAndFails(ROTATION, claim, right, wrong);
  }

  /** H = I + c u^2/2 + z (b I - u I), so dH/du = c u - z I and dH/dI = 1 + z (b - u). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @optimal[u] = ?              | z*I/c          | z*I*c
          @control[u] = ?             | min(1, max(0, z*I/c)) | max(0, z*I/c)
          @dot(z) = ?                 | z*(u - b) - 1  | z*(b - u) + 1
          """)
  void theOptimalitySystem(String claim, String right, String wrong) {
    String model =
        """
        parameter b, c
        control u in [0, 1]
        I' = b*I - u*I
        costates z
        minimize I + c/2*u^2 over [0, 1]
        """;
    holdsAndFails(model, claim, right, wrong);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @eigenvalues < 0    | no order
          mu in @J            | only `@eigenvalues`
          @R0 is invariant    | a region's name is needed
          count(@R0) = 1      | only equilibria
          @equilibria = 1     | no value of its own
          @R0 is equilibrium  | a point is needed
          """)
  void nonsenseIsAMistakeAndNoVerdict(String claim, String message) {
    String said =
        assertThrows(InputException.class, () -> Claims.judge(Claims.SIR, claim)).getMessage();
    assertTrue(said.contains(message), said);
  }
}
