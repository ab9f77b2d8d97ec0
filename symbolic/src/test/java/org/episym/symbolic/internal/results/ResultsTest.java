package org.episym.symbolic.internal.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Values;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.equilibria.EquilibriumSystem;
import org.episym.symbolic.internal.reproduction.Models;
import org.episym.symbolic.internal.results.EquilibriumPoints.Standing;
import org.junit.jupiter.api.Test;

class ResultsTest {
  private static final String SIS = "parameter b = 3, g = 1\nI' = b*I*(1 - I) - g*I\n";

  private static EquilibriumPoints points(String text) {
    Derivations model = Models.derive(text);
    return EquilibriumPoints.of(
        EquilibriumSystem.of(model, Map.of()), Values.of(model.definition()));
  }

  private static List<Standing> standings(EquilibriumPoints found) {
    return found.points().stream().map(EquilibriumPoints.Point::standing).toList();
  }

  /** The slopes are b - g at 0 and g - b at 1 - g/b. */
  @Test
  void theTwoEquilibriaOfSisExchangeTheirStability() {
    EquilibriumPoints found = points(SIS);
    assertTrue(found.complete() && found.everyBoundary());
    assertEquals(List.of(Standing.UNSTABLE, Standing.STABLE), standings(found));
    assertEquals(List.of(Exprs.symbol("I")), found.points().get(0).empty());
    assertEquals(-2, found.points().get(1).eigenvalues().get(0).getReal(), 1e-14);
    assertEquals(
        List.of(Standing.NOT_HYPERBOLIC), standings(points(SIS.replace("b = 3", "b = 1"))));
  }

  @Test
  void aSquareRootHasNoSlopeAtZero() {
    assertEquals(
        List.of(Standing.NO_DERIVATIVE, Standing.STABLE), standings(points("I' = sqrt(I) - I")));
  }

  /** The Jacobian is a cyclic shift less 3, so its eigenvalues are the roots of unity less 3. */
  @Test
  void aLargeBlockGetsItsEigenvaluesInFloatingPoint() {
    EquilibriumPoints.Point point =
        points("index i in 1..25\nx[i]' = 1 + x[mod(i, 25) + 1] - 3*x[i]").points().get(0);
    assertTrue(point.floating());
    assertEquals(Standing.STABLE, point.standing());
    assertEquals(25, point.eigenvalues().size());
    point.eigenvalues().forEach(z -> assertEquals(0, z.add(3).pow(25).subtract(1).norm(), 1e-10));
  }

  /** Ten uncoupled populations have 1024 equilibria. */
  @Test
  void tooManyBoundariesAreNeverCalledComplete() {
    EquilibriumPoints found = points("index i in 1..10\nx[i]' = x[i]*(2 - x[i])");
    assertFalse(found.everyBoundary());
    assertFalse(found.complete());
    assertTrue(standings(found).contains(Standing.STABLE));
  }

  @Test
  void aCriticalValueIsAFormulaWhereThereIsOne() {
    Derivations model = Models.derive(SIS);
    CriticalValues found = CriticalValues.of(model, Exprs.symbol("b"));
    Models.assertFormula(
        "g", assertInstanceOf(CriticalValues.Solved.class, found).critical().value(), model);
  }

  /** R0 is p exp(p), which is 1 at the omega constant W(1), with the slope 1 + 1/W(1). */
  @Test
  void aCriticalValueWithoutAFormulaIsSearchedFor() {
    Derivations model =
        Models.derive(
            "parameter p = 2 in [0, 5]\nS' = 1 - p*exp(p)*S*I - S\nI' = p*exp(p)*S*I - I");
    Sym p = Exprs.symbol("p");
    double omega = 0.5671432904097838;
    List<Double> crossings =
        assertInstanceOf(CriticalValues.Searched.class, CriticalValues.of(model, p)).crossings();
    assertEquals(1, crossings.size());
    assertEquals(omega, crossings.get(0), 1e-12);
    Expr r0 = model.reproduction().r0();
    CriticalValues.Reached there =
        CriticalValues.at(r0, p, omega, model.definition()).orElseThrow();
    assertEquals(1, there.r0(), 1e-12);
    assertEquals(1 + 1 / omega, there.slope(), 1e-12);
    assertEquals(Optional.empty(), CriticalValues.at(r0, p, 6, model.definition()));
  }
}
