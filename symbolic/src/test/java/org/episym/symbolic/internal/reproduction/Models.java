package org.episym.symbolic.internal.reproduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Sampler;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.read.ModelReader;
import org.episym.symbolic.internal.Derivations;

/** Short ways to write a model in a test and to compare formulas. */
public final class Models {
  private Models() {}

  public static Derivations derive(String text) {
    return Derivations.of(ModelReader.parse("test.epi", text));
  }

  /** Compares with a formula in the model's names. */
  public static void assertFormula(String expected, Expr derived, Derivations derivations) {
    Definition other = ModelReader.parse("expected.epi", "anything' = " + expected);
    assertSame(other.states().get(0).rate(), derived, derivations.definition());
  }

  /** Equal to 30 digits at each of several points where the expected formula is real. */
  static void assertSame(Expr expected, Expr derived, Definition model) {
    Map<Sym, Expr> start = new HashMap<>();
    model
        .states()
        .forEach(s -> s.initial().ifPresent(x -> start.put(s.symbol().as(Sym.Kind.INITIAL), x)));
    Expr gap = Substitution.of(start).apply(derived).minus(expected);
    Sampler trials = Sampler.of(model);
    int[] points =
        trials.all().skip(1).filter(p -> trials.value(expected, p).isPresent()).limit(4).toArray();
    assertEquals(4, points.length);
    for (int point : points) {
      assertTrue(
          trials.hasSign(gap, 0, point), () -> Text.of(derived) + " is not " + Text.of(expected));
    }
  }
}
