package org.episym.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.document.Json;
import org.episym.cli.internal.r0.Legible;
import org.episym.cli.internal.render.TextRenderer;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.print.Presented;
import org.episym.core.internal.read.ModelReader;
import org.junit.jupiter.api.Test;

/** Results that are too large for a page or for a double. */
class OutsizeResultsTest {
  private static final String DECAY = "parameter a = 15\nx' = -a*x\n";

  @Test
  void aNumberBeyondDoublesIsNeitherInfinityNorZero() {
    for (String power : new String[] {"a^500", "a^(-500)"}) {
      Cli run = Cli.piping(DECAY, "eval", "-", power, "--format", "json");
      assertTrue(run.json().at("/result/value").isNull(), run.out());
      assertTrue(run.err().contains("308"), run.err());
    }
  }

  @Test
  void aVastFormulaIsGivenByItsValue() {
    Expr formula = Exprs.symbol("a");
    for (int k = 0; k < 40; k++) {
      formula = formula.times(formula.plus(Exprs.symbol("b")));
    }
    Presented vast = new Presented(formula, OptionalDouble.of(2));
    String text = TextRenderer.render(new Document().equation("y", vast).content().blocks(), false);
    assertTrue(text.contains("y = 2") && text.contains("too long to print"), text);
    assertNull(Json.formula(vast).members().get("text"));
  }

  @Test
  void aLargeSpectrumIsComputedInFloatingPoint() {
    String ring = "index i in 1..40\nx[i]' = x[mod(i, 40) + 1] - 3*x[i]\n";
    Cli run = Cli.piping(ring, "eval", "-", "@eigenvalues", "--format", "json");
    assertEquals(-2, run.json().at("/result/0/value").asDouble(), 1e-9, run.err());
    assertEquals(Math.cos(Math.PI / 20) - 3, run.json().at("/result/1/value").asDouble(), 1e-9);
    assertTrue(run.err().contains("floating point"), run.err());
  }

  @Test
  void anOverflowOnTheWayLeavesTheValueRight() {
    Definition model = ModelReader.parse("overflow", DECAY);
    Expr large = Exprs.symbol("a").pow(400);
    Expr ratio = large.plus(Exprs.ONE).over(large.minus(Exprs.ONE));
    assertEquals(1, new Legible(model, new Document()).number(ratio).orElseThrow(), 1e-12);
  }

  @Test
  void manyMissingValuesAreCounted() {
    String model = "index i in 1..40\nparameter r[i]\nx' = -x*sum(i, r[i])\n";
    Cli run = Cli.piping(model, "simulate", "-", "--until", 1, "--set", "x(0)=1");
    assertTrue(run.err().contains("r_12 and 28 more"), run.err());
  }

  @Test
  void aRefutedClaimOfManyPagesIsCut() {
    String sum =
        IntStream.range(0, 700)
            .mapToObj(k -> (100_000 + k) + "*a")
            .collect(Collectors.joining(" + "));
    Cli run = Cli.piping(DECAY + "claim \"long\": @J[x, x] = " + sum, "verify", "-");
    assertEquals(1, run.status());
    assertTrue(run.out().contains("characters in all"), run.out());
    assertFalse(run.out().contains("100699"), run.out());
  }
}
