package org.episym.symbolic.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.symbolic.internal.algebra.Sheet;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedFormRootsTest {
  private static final Sym X = Exprs.symbol("x");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x*(a - b*x)               | a/b
          a*exp(-b*x) - c           | log(a/c)/b
          a*log(x) - b              | exp(b/a)
          a/(1 + x^3) - b           | (a/b - 1)^(1/3)
          a/(b + x) - c*x           | (sqrt(b^2 + 4*a/c) - b)/2
          x^2 - (a + b)*x + a*b     | a
          x^2 - (a + b)*x + a*b     | b
          x^3 + x - 10              | 2
          """)
  void theRootWorkedByHandIsAmongTheCandidates(String equation, String root) {
    Evaluator at =
        Evaluator.at(
            Map.of(
                Exprs.symbol("a"), Real.of(new BigFraction(7)),
                Exprs.symbol("b"), Real.of(new BigFraction(3)),
                Exprs.symbol("c"), Real.of(new BigFraction(2))));
    List<Expr> candidates = ClosedFormRoots.nonZero(Sheet.expr(equation), X);
    assertTrue(
        candidates.stream()
            .anyMatch(x -> Math.abs(at.value(x.minus(Sheet.expr(root))).toDouble()) < 1e-25),
        candidates::toString);
  }

  @Test
  void aTranscendentalEquationGetsNoGuess() {
    assertEquals(List.of(), ClosedFormRoots.nonZero(Sheet.expr("exp(-x) - x"), X));
    assertEquals(Optional.empty(), ClosedFormRoots.linear(Sheet.expr("x^2 - a"), X));
  }
}
