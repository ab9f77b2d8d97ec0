package org.episym.report.internal.document;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalDouble;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.print.Presented;
import org.episym.core.internal.read.ModelReader;
import org.episym.report.internal.render.TextRenderer;
import org.junit.jupiter.api.Test;

class OutsizeFormulasTest {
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
  void anOverflowOnTheWayLeavesTheValueRight() {
    Definition model = ModelReader.parse("overflow", "parameter a = 15\nx' = -a*x\n");
    Expr large = Exprs.symbol("a").pow(400);
    Expr ratio = large.plus(Exprs.ONE).over(large.minus(Exprs.ONE));
    assertEquals(1, new Legible(model, new Document()).number(ratio).orElseThrow(), 1e-12);
  }
}
