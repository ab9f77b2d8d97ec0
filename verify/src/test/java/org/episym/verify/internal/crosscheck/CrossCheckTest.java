package org.episym.verify.internal.crosscheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.State;
import org.episym.core.internal.read.ModelReader;
import org.episym.symbolic.internal.Derivations;
import org.junit.jupiter.api.Test;

class CrossCheckTest {
  private static final String MODEL =
      """
      control u in [0, 1]
      S' = A - beta*S*I - d*S
      I' = beta*S*I - (g + u)*I - r*I/(1 + k*I)
      minimize I + c*u^2 over [0, 1]
      bifurcation beta
      """;

  private static Derivations derive(String text) {
    return Derivations.of(ModelReader.parse("test.epi", text));
  }

  @Test
  void soundDerivationsAgreeByBothRoutes() {
    CrossCheck check = CrossCheck.run(derive(MODEL), CrossCheck.QUANTITIES, 1, true);
    assertEquals(List.of(), check.disagreements());
    assertEquals(CrossCheck.QUANTITIES, check.agreed());
  }

  @Test
  void kinksAndBadlyScaledRatesAreNoDisagreement() {
    String text =
        "S' = 1e9*A - 1e-9*beta*S*max(0, I) - d*S\nI' = 1e-9*beta*S*max(0, I) - g*I - min(r*I, k)\ninfected I";
    assertEquals(List.of(), CrossCheck.of(derive(text), 1, false));
  }

  /** The equations are changed under finished derivations, which makes every one of them wrong. */
  @Test
  void everyWrongQuantityIsFound() {
    Definition read = derive(MODEL).definition();
    List<State> states = new ArrayList<>(read.states());
    Derivations derivations =
        Derivations.of(
            new Definition(
                read.title(),
                read.citation(),
                read.scope(),
                states,
                read.parameters(),
                read.flows(),
                read.events(),
                read.assumptions(),
                read.hints(),
                read.regions(),
                read.control(),
                read.scenarios(),
                read.claims(),
                read.files(),
                read.warnings()));
    assertEquals(List.of(), CrossCheck.of(derivations, 1, false));
    String changed =
        MODEL
            .replace("A - beta", "2*A - beta")
            .replace("beta*S*I - (g + u)", "beta*S*I/2 - (g + 2*u)");
    Collections.copy(states, derive(changed).definition().states());
    assertEquals(
        CrossCheck.QUANTITIES,
        CrossCheck.of(derivations, 1, false).stream().map(Disagreement::quantity).toList());
  }
}
