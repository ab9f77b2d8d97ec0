package org.episym.symbolic.internal.sign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.algebra.RandomExprs;
import org.episym.symbolic.internal.proof.Fact;
import org.hipparchus.fraction.BigFraction;

/**
 * Facts are made true at a hidden point, so a proof that they contradict each other is wrong. The
 * coordinates are small numbers, which puts many points on the boundaries, where provers go wrong.
 */
class SoundnessTest {
  private static final List<Sym> SYMBOLS = RandomExprs.SYMBOLS;

  private static Range range(Sym symbol) {
    return switch (SYMBOLS.indexOf(symbol)) {
      case 2 -> Range.REAL;
      case 3 -> new Range(Optional.of(Exprs.ZERO), Optional.of(SYMBOLS.get(0).plus(Exprs.ONE)));
      default -> Range.POSITIVE;
    };
  }

  @Property(seed = "1", tries = 250)
  void factsThatHoldAtAPointAreNeverContradictory(@ForAll long seed) {
    Random random = new Random(seed);
    Evaluator point = point(random);
    List<Fact> facts = new ArrayList<>();
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      trueAt(point, formula(random), random).ifPresent(facts::add);
    }
    assertEquals(
        Optional.empty(),
        Work.within(400_000, () -> Signs.contradictory(facts, SoundnessTest::range)),
        facts::toString);
  }

  @Property(seed = "1", tries = 200)
  void aSignThatIsReportedHoldsAtAPoint(@ForAll long seed) {
    Random random = new Random(seed);
    Expr expr = formula(random);
    OptionalInt reported = Signs.of(expr, SoundnessTest::range);
    Optional<OptionalInt> seen = Work.attempt(100_000, () -> point(random).value(expr).sign());
    assertTrue(reported.isEmpty() || seen.isEmpty() || seen.get().equals(reported), expr::toString);
  }

  @Property(seed = "1", tries = 40)
  void aPositiveCombinationOfPremisesIsProved(@ForAll long seed) {
    Random random = new Random(seed);
    Expr first = RandomExprs.polynomial(random, 2).minus(Exprs.symbol("a"));
    Expr second = RandomExprs.polynomial(random, 2).plus(Exprs.symbol("b"));
    Expr goal = Algebra.expand(first.times(SYMBOLS.get(0)).plus(second.over(SYMBOLS.get(1))));
    List<Fact> given =
        List.of(new Fact(first, Fact.Sign.POSITIVE), new Fact(second, Fact.Sign.NON_NEGATIVE));
    assertTrue(
        Signs.prove(new Fact(goal, Fact.Sign.POSITIVE), given, s -> Range.POSITIVE).isPresent(),
        given::toString);
  }

  private static Evaluator point(Random random) {
    Map<Sym, Real> values = new HashMap<>();
    values.put(SYMBOLS.get(0), Real.of(new BigFraction(1 + random.nextInt(4), 2)));
    values.put(SYMBOLS.get(1), Real.of(new BigFraction(1 + random.nextInt(4), 2)));
    values.put(SYMBOLS.get(2), Real.of(new BigFraction(random.nextInt(5) - 2)));
    values.put(SYMBOLS.get(3), Real.of(new BigFraction(1 + random.nextInt(2), 2)));
    return Evaluator.at(values, 30);
  }

  private static Expr formula(Random random) {
    Expr a = RandomExprs.polynomial(random, 1 + random.nextInt(3));
    Expr b = RandomExprs.polynomial(random, random.nextInt(3));
    Expr c = RandomExprs.polynomial(random, random.nextInt(2));
    return switch (random.nextInt(15)) {
      case 0, 1 -> b.plus(c.times(Exprs.sqrt(a)));
      case 2 -> Exprs.call(Function.ABS, a).minus(b);
      case 3 -> Exprs.call(random.nextBoolean() ? Function.MIN : Function.MAX, a, b).minus(c);
      case 4 -> Exprs.call(Function.CHOOSE, c, Exprs.sqrt(c).minus(b), a);
      case 5 -> Exprs.call(Function.EXP, c).minus(b);
      case 6 -> Exprs.call(Function.LOG, b).minus(c);
      case 7 -> Exprs.power(b, c).minus(Exprs.ONE);
      case 8 -> a.over(b).minus(c);
      case 9 -> b.pow(2).plus(c.pow(2)).minus(Exprs.number(random.nextInt(4)).times(b).times(c));
      case 10 ->
          a.over(b).plus(b.over(c)).plus(c.over(a)).minus(Exprs.number(2L + random.nextInt(3)));
      default -> a.minus(b);
    };
  }

  private static Optional<Fact> trueAt(Evaluator point, Expr expr, Random random) {
    Optional<Real> value = Work.attempt(100_000, () -> point.value(expr));
    if (value.isEmpty() || value.get().sign().isEmpty()) {
      return Optional.empty();
    }
    int sign = value.get().sign().getAsInt();
    if (value.get() instanceof Real.Exact exact && (sign == 0 || random.nextBoolean())) {
      Expr zero = expr.minus(Exprs.number(exact.value()));
      return Optional.of(
          new Fact(
              random.nextBoolean() ? zero : zero.negate(),
              random.nextBoolean() ? Fact.Sign.ZERO : Fact.Sign.NON_NEGATIVE));
    }
    List<Fact.Sign> claims =
        List.of(Fact.Sign.POSITIVE, Fact.Sign.NON_NEGATIVE, Fact.Sign.NON_ZERO);
    return Optional.of(new Fact(Exprs.number(sign).times(expr), claims.get(random.nextInt(3))));
  }
}
