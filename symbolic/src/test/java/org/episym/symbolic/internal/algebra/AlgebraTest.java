package org.episym.symbolic.internal.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.junit.jupiter.api.Test;

class AlgebraTest {
  private static final Sym X = Exprs.symbol("x");
  private static final Sym Y = Exprs.symbol("y");

  @Property(seed = "1", tries = 150)
  void normalFormsKeepTheValue(@ForAll long seed) {
    Random random = new Random(seed);
    Expr expr = RandomExprs.rational(random, 5);
    Evaluator point = RandomExprs.point(random);
    Algebra.Fraction fraction = Algebra.fraction(expr);
    for (Expr form :
        List.of(
            Algebra.expand(expr),
            Algebra.factor(expr),
            fraction.numerator().over(fraction.denominator()))) {
      assertEquals(point.value(expr), point.value(form));
      assertTrue(Algebra.isZero(expr.minus(form)));
    }
  }

  @Property(seed = "1", tries = 60)
  void factorsAgreeWithRings(@ForAll long seed) {
    Random random = new Random(seed);
    PolyRing ring = PolyRing.of(RandomExprs.SYMBOLS);
    Poly shared = ring.poly(RandomExprs.polynomial(random, 2).plus(Exprs.number(11)));
    Poly a = shared.times(ring.poly(RandomExprs.polynomial(random, 3).plus(X.pow(2))));
    List<Poly> factors = new ArrayList<>();
    a.factor().powers().forEach((poly, n) -> factors.addAll(Collections.nCopies(n, poly)));
    assertEquals(RingsBridge.factor(a.primitive()), factors);
  }

  @Test
  void rootsAndExponentialsObeyTheirLaws() {
    Expr root = Exprs.sqrt(X.over(Y).plus(Exprs.ONE));
    assertTrue(Algebra.isZero(root.plus(Exprs.ONE).times(root.minus(Exprs.ONE)).minus(X.over(Y))));
    assertFalse(Algebra.isZero(Exprs.sqrt(X.pow(2)).minus(X)));
    Expr ratio = Exprs.call(Function.EXP, X).over(Exprs.call(Function.EXP, Y));
    assertTrue(Algebra.isZero(Exprs.call(Function.EXP, X.minus(Y)).minus(ratio)));
  }

  @Test
  void coefficientsMayBeFractionsInOtherSymbols() {
    assertEquals(
        List.of(Y, Exprs.number(2), Y.pow(-1)), Algebra.coefficients(X.plus(Y).pow(2).over(Y), X));
    assertThrows(Underivable.class, () -> Algebra.coefficients(Exprs.sqrt(X).plus(X), X));
  }

  @Test
  void aHugeExpansionIsRefused() {
    Expr huge = Exprs.sum(RandomExprs.SYMBOLS).pow(4000);
    assertThrows(Underivable.class, () -> Work.within(1_000_000, () -> Algebra.expand(huge)));
  }
}
