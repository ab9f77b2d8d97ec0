package org.episym.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final String BASE =
      """
      parameter A = 1, beta = 3, gamma = 2, mu = 1
      S' = A - beta*S*I - mu*S
      I' = beta*S*I - (gamma + mu)*I
      """;

  private static Comparison with(String lines) {
    return Comparison.of(Model.parse(BASE), Model.parse(BASE + lines));
  }

  @Test
  void treatmentLowersR0AndVanishesWithItsRate() {
    Comparison treated = with("parameter tau = 1\nI -> : tau*I\n");
    assertEquals(Comparison.EffectOnR0.LOWER, treated.effect());
    assertEquals(3.0 / 4, treated.ratio().value().orElseThrow(), 1e-15);
    assertEquals(Set.of("I"), treated.changes().keySet());
    assertEquals(-5, treated.changes().get("I").substitute("I", 5).value().orElseThrow(), 1e-15);
    assertEquals("0", treated.reduction().orElseThrow().get("tau").text());
    assertTrue(treated.margin().isEmpty());
  }

  /** R0 rises exactly when b/beta exceeds tau/(gamma + mu), which here is when b exceeds tau. */
  @Test
  void theMarginSaysWhenR0Rises() {
    Comparison both = with("parameter tau = 1, b\nI -> : tau*I\nS -> I : b*S*I\n");
    assertEquals(Comparison.EffectOnR0.DEPENDS, both.effect());
    Formula margin = both.margin().orElseThrow();
    assertTrue(margin.substitute("b", 1.01).value().orElseThrow() > 0);
    assertTrue(margin.substitute("b", 0.99).value().orElseThrow() < 0);
  }
}
