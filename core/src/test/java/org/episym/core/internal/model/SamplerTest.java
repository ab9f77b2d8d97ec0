package org.episym.core.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.read.ModelReader;
import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final Definition MODEL =
      ModelReader.parse(
          "test.epi", "parameter p in [0, q], q in [0, 1], r in [p, 2*q]\nS' = -p*q*r*S");
  private static final Sym P = Exprs.symbol("p");
  private static final Sym Q = Exprs.symbol("q");
  private static final Sym R = Exprs.symbol("r");

  private static void assertInRange(double p, double q, double r) {
    assertTrue(0 < p && p < q && q < 1 && p < r && r < 2 * q, () -> p + ", " + q + ", " + r);
  }

  @Test
  void aBoundThatNamesAParameterIsTakenAtTheSamePoint() {
    for (Sampler sampler : List.of(Sampler.of(MODEL), Sampler.nearOne(MODEL::range))) {
      sampler
          .all()
          .mapToObj(sampler::at)
          .forEach(
              at ->
                  assertInRange(
                      at.value(P).toDouble(), at.value(Q).toDouble(), at.value(R).toDouble()));
    }
  }

  @Test
  void aBoxDrawsTheSymbolsThatItsBoundsName() {
    RangeBox box = new RangeBox(List.of(R), MODEL::range);
    assertEquals(List.of(R, Q, P), box.symbols());
    Random random = new Random(1);
    for (int draw = 0; draw < 100; draw++) {
      double[] x = box.draw((k, ends) -> ends.place(Math.exp(random.nextGaussian()), random));
      assertInRange(x[2], x[1], x[0]);
      assertTrue(box.contains(x));
    }
    assertFalse(box.contains(new double[] {0.6, 0.4, 0.5}));
  }

  @Test
  void rangesThatNameEachOtherStillHaveAPoint() {
    Sampler sampler =
        Sampler.nearOne(
            symbol ->
                symbol.equals(P)
                    ? new Range(Optional.of(Exprs.ZERO), Optional.of(Q))
                    : new Range(Optional.of(P), Optional.of(Exprs.ONE)));
    assertTrue(sampler.hasSign(Q.minus(P), 1, 0));
  }
}
