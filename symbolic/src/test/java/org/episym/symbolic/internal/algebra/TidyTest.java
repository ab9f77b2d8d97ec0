package org.episym.symbolic.internal.algebra;

import static org.episym.symbolic.internal.algebra.Sheet.expr;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Sampler;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.print.Where;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.work.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Here the printed shape is the point, so these tests do compare text. */
class TidyTest {
  private static final Definition MODEL =
      ModelReader.parse(
          "model.epi",
          """
          parameter Lambda, beta, eta, sigma, gamma, delta, phi, omega, mu, u in [0, 1]
          parameter x, y, z in [-inf, inf], p
          let N = S + E + I
          let m = phi + omega + mu
          let g = x + y
          S' = Lambda - (1 - u)*beta*S*I/N - mu*S
          E' = (1 - u)*beta*S*I/N - (sigma + mu)*E
          I' = sigma*E - (gamma + delta + mu)*I
          """);

  private static final Expr TOTAL = Exprs.named("N", expr("S + E + I"));

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sigma*beta/(mu^2 + mu*gamma + sigma*mu + sigma*gamma); beta*sigma/((sigma + mu)*(gamma + mu))
          -(u - 1)*beta; beta*(1 - u)
          beta*u - beta; -beta*(1 - u)
          -beta/(-gamma - mu); beta/(gamma + mu)
          Lambda/(mu + phi - phi*omega/(omega + mu)); Lambda*(omega + mu)/(mu*m)
          beta*I/(E + I + S); beta*I/N
          beta/(sigma + mu) + beta*eta*sigma/((sigma + mu)*(gamma + mu)); beta*(1 + eta*sigma/(gamma + mu))/(sigma + mu)
          beta/(sigma + mu) + eta*sigma/((sigma + mu)*(gamma + mu)); (beta + eta*sigma/(gamma + mu))/(sigma + mu)
          sqrt(beta^2*z^2*eta/mu^2); beta*sqrt(eta*z^2)/mu
          sqrt(beta/mu)*sqrt(eta/gamma); sqrt(beta*eta/(gamma*mu))
          sqrt(beta*eta/(mu^2*gamma)); sqrt(beta*eta/(gamma*mu^2))
          (Lambda - mu*I)/mu; Lambda/mu - I
          1/(1 + gamma/mu); mu/(gamma + mu)
          gamma + mu + beta - beta*u; gamma + mu + beta*(1 - u)
          z*(mu + beta*I/N - beta*S*I/N^2) - x*(beta*I/N - beta*S*I/N^2); beta*(z - x)*I*(E + I)/N^2 + mu*z
          -(mu - beta)/gamma; (beta - mu)/gamma
          beta*exp(-mu*x)/gamma; beta*exp(-mu*x)/gamma
          """)
  void readsAsAnAuthorWouldWriteIt(String raw, String expected) {
    assertEquals(
        expected,
        Text.of(Tidy.of(Substitution.replace(expr(raw), Exprs.symbol("N"), TOTAL), MODEL)));
  }

  @Test
  void anExitRateIsNamedOnlyWhereItRepeats() {
    Expr once = expr("beta/(mu + delta + gamma)");
    assertEquals("beta/(gamma + delta + mu)", Text.of(Tidy.of(once, MODEL)));
    List<Expr> both = Tidy.all(List.of(once, expr("eta*mu + eta*delta + eta*gamma")), MODEL);
    assertEquals(List.of("beta/k_1", "eta*k_1"), both.stream().map(Text::of).toList());
    assertEquals("gamma + delta + mu", Text.of(Where.of(both).get(0).body()));
  }

  @Test
  void aFormulaThatDoublesAtEachLevelIsNamedAndNeverExpanded() {
    Expr nested = Exprs.symbol("x");
    for (int level = 0; level < 60; level++) {
      Expr rate = Exprs.symbol("r_" + level);
      nested = Exprs.sqrt(nested.plus(rate)).plus(nested.over(rate.plus(nested)));
    }
    Expr tidy = Tidy.of(nested, MODEL);
    assertTrue(Walk.printedSize(tidy) < 200);
    assertTrue(Where.of(List.of(tidy)).stream().allMatch(q -> Walk.printedSize(q.body()) < 200));
  }

  @Property(seed = "1", tries = 150)
  void theValueNeverChanges(@ForAll long seed) {
    Random random = new Random(seed);
    Expr a = RandomExprs.rational(random, 4);
    Expr b = RandomExprs.rational(random, 2);
    Expr expr =
        switch (random.nextInt(5)) {
          case 0 -> Algebra.expand(a);
          case 1 -> a.over(Exprs.sqrt(b.pow(2))).plus(Exprs.sqrt(b.pow(2)));
          case 2 -> a.times(Exprs.call(Function.EXP, b.over(b.pow(2).plus(Exprs.ONE)))).minus(a);
          case 3 -> Exprs.sqrt(a.times(b).pow(2)).minus(b);
          default -> a;
        };
    Evaluator point = Sampler.nearOne(MODEL::range).at(random.nextInt(99));
    Work.attempt(1_000_000, () -> point.value(expr))
        .ifPresent(
            value ->
                assertEquals(0, value.minus(point.value(Tidy.of(expr, MODEL))).sign().orElse(0)));
  }
}
