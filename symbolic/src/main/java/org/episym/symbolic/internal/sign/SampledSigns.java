package org.episym.symbolic.internal.sign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.RangeBox;
import org.episym.core.internal.tape.Interpreter;
import org.episym.symbolic.internal.proof.Fact;

/** Signs seen at random points in doubles. They prove nothing, but spare proofs that must fail. */
public final class SampledSigns {
  private static final int SAMPLES = 400;
  private static final double DECADES = 1.5;
  private static final double LOG_10 = StrictMath.log(10);

  private SampledSigns() {}

  /** Those of 1 and -1 that the expression was seen to have where the facts hold. */
  public static Set<Integer> of(Expr expr, List<Fact> given, Function<Sym, Range> ranges) {
    List<Expr> conditions = new ArrayList<>();
    given.stream()
        .filter(fact -> fact.sign() != Fact.Sign.NON_ZERO)
        .forEach(fact -> conditions.add(fact.sign() == Fact.Sign.ZERO ? Exprs.ZERO : fact.expr()));
    if (conditions.contains(Exprs.ZERO)) {
      return Set.of();
    }
    RangeBox box =
        new RangeBox(
            Walk.symbols(Stream.concat(Stream.of(expr), conditions.stream()).toList()), ranges);
    List<Sym> symbols = box.symbols();
    Interpreter facts = Interpreter.of(conditions, symbols);
    Interpreter value = Interpreter.of(List.of(expr), symbols);
    SplittableRandom random = new SplittableRandom(1);
    Set<Integer> seen = new HashSet<>();

    for (int sample = 0; sample < SAMPLES && !seen.containsAll(List.of(1, -1)); sample++) {
      double[] point =
          box.draw(
              (k, ends) ->
                  ends.place(
                      StrictMath.exp(random.nextDouble(-DECADES, DECADES) * LOG_10), random));
      if (box.contains(point) && Arrays.stream(facts.at(point)).allMatch(x -> x > 0)) {
        seen.add((int) Math.signum(value.at(point)[0]));
      }
    }
    seen.remove(0);
    return seen;
  }
}
