package org.episym.verify.internal.identity;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.read.ModelReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdentitiesTest {
  private static boolean isZero(String formula) {
    Definition sheet = ModelReader.parse("test.epi", "assume " + formula + " > 0\n");
    Expr expr =
        Elaborator.plain(sheet.scope()).scalar(sheet.assumptions().get(0).operands().get(0));
    return new Identities(1, List::of, x -> x.name().equals("z") ? Range.REAL : Range.POSITIVE)
        .isZero(expr, List.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a + b)^3 - a^3 - b^3 - 3*a*b*(a + b)",
        "1/(sqrt(a + 1) - sqrt(a)) - sqrt(a + 1) - sqrt(a)",
        "sqrt(a^2 + 2*a*b + b^2) - a - b",
        "log(a*b^2) - log(a) - 2*log(b)",
        "exp(a + b) - exp(a)*exp(b)",
        "sin(z)^2 + cos(z)^2 - 1",
        "abs(z)^2 - z^2"
      })
  void provesAnIdentity(String formula) {
    assertTrue(isZero(formula));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sqrt(z^2) - z",
        "sqrt(a^2 - 2*a*b + b^2) - a + b",
        "sqrt(a + b) - sqrt(a) - sqrt(b)",
        "log(a + b) - log(a) - log(b)",
        "(a + 1e-40)^2 - a^2",
        "(2^61 - 1)*a",
        "cos(z) - sqrt(1 - sin(z)^2)"
      })
  void doesNotProveWhatFailsSomewhere(String formula) {
    assertFalse(isZero(formula));
  }
}
