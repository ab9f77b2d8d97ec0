package org.episym.symbolic.internal.equilibria;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.elimination.SampledSigns;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.sign.Assumptions;
import org.episym.symbolic.internal.sign.Signs;

/** What is known to hold, and the signs that follow from it at a modest cost. */
record Knowledge(List<Fact> facts, Function<Sym, Range> ranges) {
  private static final long STEPS = 300_000;

  /** The parameters' ranges, and what the file assumes of them. */
  static Knowledge of(Definition model) {
    List<Fact> assumed =
        Assumptions.of(model).stream()
            .filter(fact -> !Walk.mentionsAny(fact.expr(), model.stateSymbols()))
            .toList();
    return new Knowledge(assumed, model::range);
  }

  /** That these are positive too. */
  Knowledge and(List<Expr> positive) {
    return new Knowledge(
        Stream.concat(
                facts.stream(), positive.stream().map(expr -> new Fact(expr, Fact.Sign.POSITIVE)))
            .toList(),
        ranges);
  }

  Knowledge and(Expr positive) {
    return and(List.of(positive));
  }

  Knowledge map(UnaryOperator<Expr> operator) {
    return new Knowledge(
        facts.stream().map(fact -> new Fact(operator.apply(fact.expr()), fact.sign())).toList(),
        ranges);
  }

  /** 1 or -1 if that sign is proved, and otherwise 0. */
  int sign(Expr expr) {
    return sign(expr, STEPS);
  }

  /** As {@link #sign(Expr)}, with this many steps for a proof. */
  int sign(Expr expr, long steps) {
    OptionalInt plain = Signs.of(expr, ranges);
    if (plain.isPresent() || expr.isZero()) {
      return plain.orElse(0);
    }
    Set<Integer> seen = SampledSigns.of(expr, facts, ranges);
    return !seen.contains(-1) && proves(expr, steps)
        ? 1
        : !seen.contains(1) && proves(expr.negate(), steps) ? -1 : 0;
  }

  boolean isImpossible() {
    return SampledSigns.of(Exprs.ONE, facts, ranges).isEmpty()
        && Work.shows(STEPS, () -> Signs.contradictory(facts(), ranges).isPresent());
  }

  private boolean proves(Expr expr, long steps) {
    return Work.shows(
        steps, () -> Signs.prove(new Fact(expr, Fact.Sign.POSITIVE), facts(), ranges).isPresent());
  }

  /**
   * The factors that decide the expression's sign, with the sign of the others: 1 or -1 if none.
   */
  Expr deciding(Expr expr) {
    Algebra.Factored factored = Algebra.factors(expr);
    Expr product = Exprs.number(factored.constant().signum());
    for (Algebra.Power power : factored.powers()) {
      int sign = sign(power.base());
      product =
          product.times(
              sign == 0
                  ? power.base().pow(2 - Math.abs(power.exponent() % 2))
                  : Exprs.number(sign).pow(power.exponent()));
    }
    return product;
  }
}
