package org.episym.symbolic.internal.symja;

import static org.episym.symbolic.internal.algebra.Sheet.expr;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.model.Sampler;
import org.episym.core.internal.model.VectorField;
import org.episym.core.internal.work.TimedOut;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Sheet;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.sign.Signs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymjaTest {
  private static final Sym X = Exprs.symbol("x");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (a*x + b)/(c*x + d); inf; a/c
          b*(m + u*x)/((m + x)*(g + m)); inf; b*u/(g + m)
          sqrt(a*x/(b + x)); inf; sqrt(a)
          x^2/(x + 1) - x; inf; -1
          (a - x)*x; inf; -inf
          a/x; 0; inf
          (x^2 - a^2)/(x - a); a; 2*a
          x^3*exp(-a*x) + b; inf; b
          sin(a*x)/x; 0; a
          (1 + a/x)^x; inf; exp(a)
          max(a/(1 + x), b); inf; b
          (1 - exp(-a*x))/x; 0; a
          sqrt(x^2 + a*x) - x; inf; a/2
          x*log(x); 0; 0
          1/(x*(sqrt(a^2 + 1/x) - a)); inf; 2*a
          log(x); inf; inf
          exp(a*x)/(1 + exp(a*x)); inf; 1
          x^a/(b^a + x^a); inf; 1
          """)
  void limitsOfTheCalculusCourse(String formula, String target, String expected) {
    Expr limit = Limits.of(expr(formula), X, expr(target), Sheet::range);
    Fact equal = new Fact(limit.minus(expr(expected)), Fact.Sign.ZERO);
    assertTrue(Signs.prove(equal, List.of(), Sheet::range).isPresent(), limit::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1/(x - 1); 1",
        "abs(x - 1)/(x - 1); 1",
        "sin(x); inf",
        "(a - b)*x; inf",
        "exp((a - b)*x); inf"
      })
  void aLimitThatDoesNotExistIsRefused(String formula, String target) {
    assertThrows(Underivable.class, () -> Limits.of(expr(formula), X, expr(target), Sheet::range));
  }

  @Test
  void theSecondOpinionAgreesWithWhatIsRightAndOnlyWithThat() {
    SecondOpinion opinion = SecondOpinion.at(Sampler.nearOne(Sheet::range).at(0));
    VectorField field =
        new VectorField(
            List.of(Exprs.symbol("E"), Exprs.symbol("I")),
            List.of(expr("beta*I*exp(-E)/(N + I)"), expr("min(E, Gamma*I) - sqrt(pi*I)")));
    assertEquals(Optional.empty(), opinion.onJacobian(field, field.jacobian()));
    assertTrue(opinion.onJacobian(field, field.jacobian().transpose()).isPresent());

    Matrix f = matrix("0", "a", "b", "0");
    Matrix v = matrix("g", "0", "0", "m");
    assertEquals(Optional.empty(), opinion.onNextGeneration(f, v, matrix("0", "a/m", "b/g", "0")));
    assertTrue(opinion.onNextGeneration(f, v, matrix("0", "a/g", "b/m", "0")).isPresent());
    assertEquals(Optional.empty(), opinion.onRadius(f, v, expr("sqrt(a*b/(g*m))")));
    assertTrue(opinion.onRadius(f, v, expr("a*b/(g*m)")).isPresent());
    assertEquals(Optional.empty(), opinion.onRadius(matrix("0", "a", "0", "0"), v, Exprs.ZERO));
  }

  @Test
  void aTimeLimitHoldsInsideSymja() {
    Symja symja = new Symja();
    Expr formula = expr("(sin(x) - x)/x^3");
    symja.there(formula);
    assertThrows(
        TimedOut.class,
        () ->
            Work.timed(
                Duration.ofNanos(-1), () -> symja.limit(formula, X, Exprs.ZERO, 1, List.of())));
  }

  private static Matrix matrix(String... entries) {
    return new Matrix(2, 2, Arrays.stream(entries).map(Sheet::expr).toList());
  }
}
