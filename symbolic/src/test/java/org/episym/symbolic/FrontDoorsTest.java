package org.episym.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.episym.core.DerivationException;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.junit.jupiter.api.Test;

/** The expected values are the textbook's for S' = A - beta S I - mu S, I' = beta S I - k I. */
class FrontDoorsTest {
  private static final Model SIR =
      Model.parse(
          """
          parameter A = 6, beta = 2, mu = 1, k = 3
          control u in [0, 1]
          S' = A - beta*S*I - mu*S
          I' = beta*S*I - (k + u)*I
          bifurcation beta with w[I] = 1, v[I] = 1
          minimize I + u^2/2 over [0, 1]
          """);

  private static double value(Formula formula) {
    return formula.value().orElseThrow();
  }

  @Test
  void reproduction() {
    NextGeneration next = NextGeneration.of(SIR);
    assertEquals(List.of("I"), next.infected());
    assertEquals(6, value(next.diseaseFree().get("S")));
    assertEquals(12, value(next.f().get(0).get(0)));
    assertEquals(3, value(next.v().get(0).get(0)));
    assertEquals(4, value(next.r0()));
  }

  @Test
  void bifurcation() {
    Bifurcation centre = Bifurcation.of(SIR);
    assertEquals(0.5, value(centre.critical()));
    assertEquals(-3, value(centre.w().get("S")));
    assertEquals(2 * 0.5 * -3, value(centre.a()));
    assertEquals(6, value(centre.b()));
  }

  @Test
  void optimality() {
    OptimalitySystem system = OptimalitySystem.of(SIR);
    assertEquals(1, value(system.adjoints().get("S").derivative("lambda_S").derivative("mu")));
    assertEquals(Set.of("I", "lambda_I"), Set.copyOf(system.laws().get("u").symbols()));
  }

  @Test
  void equilibria() {
    List<Equilibria.Point> points = Equilibria.of(SIR).points();
    assertEquals(Optional.of(false), points.get(0).stable());
    assertEquals(
        new Equilibria.Point(Map.of("S", 1.5, "I", 1.5), Optional.of(true)), points.get(1));
    assertTrue(points.get(1).endemic());
  }

  @Test
  void aCountOfDeathsHidesNoEquilibrium() {
    Equilibria found = Equilibria.of(Model.parse("S' = 4 - S*I - S; I' = S*I - 2*I; D' = I"));
    assertTrue(found.complete());
    assertEquals(
        List.of(
            new Equilibria.Point(Map.of("S", 4.0, "I", 0.0), Optional.of(false)),
            new Equilibria.Point(Map.of("S", 2.0, "I", 1.0), Optional.of(true))),
        found.points());
  }

  @Test
  void namedInfectedStatesOrderTheMatrices() {
    Model seis = Model.parse("S' = A - b*S*I - m*S; E' = b*S*I - k*E; I' = k*E - g*I");
    NextGeneration turned = NextGeneration.of(seis.withInfected("I", "E"));
    assertEquals(List.of("I", "E"), turned.infected());
    assertEquals("g", turned.v().get(0).get(0).text());
    assertTrue(turned.r0().hasClosedForm());
    assertFalse(seis.formula("largest_root(-A, b, m, k, g, 1)").hasClosedForm());
  }

  @Test
  void failureIsTypedAndHasAReason() {
    DerivationException failure =
        assertThrows(DerivationException.class, () -> NextGeneration.of(Model.parse("x' = -x")));
    assertFalse(failure.timedOut());
    assertTrue(failure.getMessage().contains("infected"), failure.getMessage());
  }
}
