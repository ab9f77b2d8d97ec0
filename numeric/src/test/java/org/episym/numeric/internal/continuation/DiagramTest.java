package org.episym.numeric.internal.continuation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.numeric.internal.Models;
import org.episym.numeric.internal.continuation.Point.Kind;
import org.junit.jupiter.api.Test;

class DiagramTest {
  private static Diagram diagram(String text, double high, double... seed) {
    Definition model = Models.of(text.split(";"));
    Family family =
        new Family(
            model.field(), List.copyOf(model.stateSymbols()), Exprs.symbol("p"), Values.of(model));
    Diagram diagram = Diagram.of(family, new Interval(0, high), List.of(seed));
    assertEquals(List.of(), diagram.losses());
    return diagram;
  }

  private static List<Kind> kinds(Diagram diagram) {
    return diagram.bifurcations().stream().map(Point::kind).toList();
  }

  /** With x = I/N, p = (1 + 3/(1 + 9x))/(1 - x), which is least where 81x^2 + 72x = 23. */
  @Property(seed = "1", tries = 8)
  void aBackwardBifurcationAtAnyPopulationSize(@ForAll @IntRange(min = -4, max = 9) int decades) {
    Diagram diagram =
        diagram(
            "parameter p, N = 1e" + decades + ";I' = p*(N - I)*I/N - I - 3*I/(1 + 9*I/N)", 6, 0, 1);
    double x = (Math.sqrt(72 * 72 + 4 * 81 * 23) - 72) / 162;
    assertEquals(List.of(Kind.FOLD, Kind.BRANCH_POINT), kinds(diagram));
    assertEquals((1 + 3 / (1 + 9 * x)) / (1 - x), diagram.bifurcations().get(0).parameter(), 1e-10);
    assertEquals(x, diagram.bifurcations().get(0).populations()[0] / Math.pow(10, decades), 1e-8);
    assertEquals(4, diagram.bifurcations().get(1).parameter(), 1e-10);
    assertEquals(2, diagram.branches().size());
    for (Point point : diagram.branches().get(1)) {
      assertTrue(
          point.kind() == Kind.FOLD
              || point.stable() == point.populations()[0] > x * Math.pow(10, decades));
    }
  }

  /**
   * Rosenzweig and MacArthur: predators invade at K = 1; cycles of frequency sqrt(1/6) at K = 3.
   */
  @Test
  void aHopfPointOnABranchThatSplitsOff() {
    Diagram diagram =
        diagram(
            "parameter p;x' = x*(1 - x/p) - x*y/(1 + x);y' = x*y/(1 + x) - y/2", 5, 0.5, 0, 0.5);
    assertEquals(List.of(Kind.BRANCH_POINT, Kind.HOPF), kinds(diagram));
    assertEquals(1, diagram.bifurcations().get(0).parameter(), 1e-9);
    assertEquals(3, diagram.bifurcations().get(1).parameter(), 1e-8);
    assertEquals(
        2 * Math.PI * Math.sqrt(6), diagram.bifurcations().get(1).period().orElseThrow(), 1e-7);
  }

  /** A negative feedback loop of three equal stages loses stability at a gain of 8. */
  @Test
  void aHopfPointInThreeDimensions() {
    Diagram diagram =
        diagram("parameter p;x' = 1 + p - p*z - x;y' = 1e6*x - y;z' = y/1e6 - z", 10, 1, 1e6, 1, 2);
    assertEquals(List.of(Kind.HOPF), kinds(diagram));
    assertEquals(8, diagram.bifurcations().get(0).parameter(), 1e-8);
  }

  /** The population grows without bound as its death rate p falls to 0. */
  @Test
  void anAsymptoteYieldsNoFalseBifurcations() {
    Diagram diagram =
        diagram(
            "parameter p;let N = S + I + R;S' = 10 - 3*S*I/N - p*S;I' = 3*S*I/N - (1 + p)*I;R' = I - p*R",
            4,
            10,
            0,
            0,
            1);
    assertEquals(List.of(Kind.BRANCH_POINT), kinds(diagram));
    assertEquals(2, diagram.bifurcations().get(0).parameter(), 1e-9);
    assertEquals(2, diagram.branches().size());
  }

  @Test
  void anIsolaIsFollowedOnceAround() {
    Diagram diagram = diagram("parameter p;x' = 1 - (x - 3)^2 - (p - 2)^2", 4, 4, 2);
    assertEquals(List.of(Kind.FOLD, Kind.FOLD), kinds(diagram));
    assertEquals(1, diagram.bifurcations().get(0).parameter(), 1e-10);
    assertEquals(3, diagram.bifurcations().get(1).parameter(), 1e-10);
  }

  @Test
  void aPitchforkInsideTheOrthantIsABranchPoint() {
    Diagram diagram = diagram("parameter p;x' = (p - 1)*(x - 2) - (x - 2)^3", 3, 2, 0.5);
    assertEquals(List.of(Kind.BRANCH_POINT), kinds(diagram));
    assertEquals(
        3,
        diagram.branches().stream()
            .flatMap(List::stream)
            .filter(point -> point.parameter() == 3)
            .count());
  }
}
