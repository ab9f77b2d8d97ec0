package org.episym.symbolic.internal.equilibria;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.algebra.PolyRing;
import org.episym.symbolic.internal.algebra.Quotient;
import org.episym.symbolic.internal.algebra.Tidy;
import org.episym.symbolic.internal.algebra.Walks;
import org.episym.symbolic.internal.sign.SignOracle;

/** Rewrites formulas and conditions in terms of the reproduction number. */
public final class Thresholds {
  private static final int HIGHEST_POWER = 4;
  private static final int LONGEST_TO_SCALE = 60;
  private static final long STEPS = 1_000_000;

  /**
   * A reproduction number by name.
   *
   * @param power the least power of it that has no outer root
   * @param value that power's formula
   */
  private record Threshold(Expr number, Expr power, Expr value) {}

  private final Derivations derivations;
  private final List<Threshold> thresholds = new ArrayList<>();

  private Thresholds(Derivations derivations, List<Threshold> thresholds) {
    this.derivations = derivations;
    this.thresholds.addAll(thresholds);
  }

  /** If R0 is the largest of several numbers, each of those is used. */
  Thresholds(Derivations derivations) {
    this(derivations, List.of());
    Optional<Expr> r0 = Work.attempt(Work.DEFAULT_STEPS, () -> derivations.reproduction().r0());
    Expr body = r0.map(Substitution::open).orElse(Exprs.ZERO);
    if (body instanceof Call call && call.function() == Function.MAX) {
      Sequence names = Sequence.free("R", call.children().size() + 1, derivations.definition());
      for (int k = 0; k < call.children().size(); k++) {
        add(names.name(k + 1), Tidy.of(call.children().get(k), derivations.definition()));
      }
    } else if (!body.isConstant()) {
      add("@R0", r0.orElseThrow());
    }
  }

  private void add(String name, Expr formula) {
    Expr number = Exprs.named(name, formula);
    int power = 1;
    for (Expr factor : Exprs.factors(Substitution.open(formula))) {
      BigInteger root = Exprs.coefficient(Exprs.exponent(factor)).getDenominator();
      power = Math.max(power, root.min(BigInteger.valueOf(HIGHEST_POWER)).intValue());
    }
    Expr bare = formula;
    while (bare instanceof Named named) {
      bare = named.body();
    }
    thresholds.add(new Threshold(number, number.pow(power), bare.pow(power)));
  }

  /**
   * Where a state is a polynomial's one positive root, and is so at the disease-free point too, the
   * numbers' formulas take that state's name in place of its square root.
   */
  Thresholds along(Family.Root root) {
    if (thresholds.isEmpty()
        || !root.isDecidedByConstant()
        || !(derivations.diseaseFree().get(root.unknown()) instanceof Named level)) {
      return this;
    }
    Expr residual =
        Exprs.sum(
            IntStream.range(0, root.polynomial().size())
                .mapToObj(k -> root.polynomial().get(k).times(level.pow(k)))
                .toList());
    if (!Work.shows(STEPS, () -> Algebra.isZero(residual))) {
      return this;
    }
    return new Thresholds(
        derivations,
        thresholds.stream()
            .map(
                t ->
                    new Threshold(
                        t.number,
                        t.power,
                        Walks.replace(t.value, new HashMap<>(Map.of(level, root.unknown())))))
            .toList());
  }

  /** Whether a reproduction number's name occurs in the expression. */
  public boolean occurIn(Expr expr) {
    return thresholds.stream().map(Threshold::number).anyMatch(Walk.nodes(expr)::contains);
  }

  /** That R0 is above 1, and that it is below; none if there is no single R0. */
  List<Inequality> sides() {
    return thresholds.size() != 1 || !Walk.isRational(Substitution.open(thresholds.get(0).value))
        ? List.of()
        : List.of(
            new Inequality(thresholds.get(0).number, Exprs.ONE),
            new Inequality(Exprs.ONE, thresholds.get(0).number));
  }

  /** A rational expression that is positive exactly where the condition holds. */
  Expr margin(Inequality condition) {
    UnaryOperator<Expr> raise =
        side ->
            thresholds.stream()
                .filter(t -> t.number.equals(side))
                .map(Threshold::value)
                .findFirst()
                .orElse(side);
    return Substitution.open(
        raise.apply(condition.larger()).minus(raise.apply(condition.smaller())));
  }

  /** That the expression is positive, as a bound on a reproduction number if it is one. */
  Optional<Inequality> condition(Expr expr, SignOracle known) {
    for (Threshold threshold : thresholds) {
      int sign = cofactor(expr, threshold).map(known::sign).orElse(0);
      if (sign != 0) {
        return Optional.of(
            sign > 0
                ? new Inequality(threshold.number, Exprs.ONE)
                : new Inequality(Exprs.ONE, threshold.number));
      }
    }
    return Optional.empty();
  }

  /**
   * The expression factored: as a multiple of R0 - 1 if it is one, or over R0 if that is shorter.
   */
  Expr rewritten(Expr expr, SignOracle known) {
    Expr best = Collecting.of(expr);
    for (Threshold threshold : thresholds) {
      Optional<Expr> cofactor = cofactor(expr, threshold);
      if (cofactor.isPresent()) {
        return known.sign(cofactor.get()) < 0
            ? cofactor.get().negate().times(Exprs.ONE.minus(threshold.power))
            : cofactor.get().times(threshold.power.minus(Exprs.ONE));
      }
      Expr plain = best;
      Expr scaled =
          Walk.printedSize(plain) > LONGEST_TO_SCALE
              ? plain
              : Work.attempt(STEPS, () -> Collecting.of(expr.times(threshold.value))).orElse(plain);
      if (Walk.printedSize(scaled) + 2 <= Walk.printedSize(best)
          && Exprs.factors(scaled).size() <= Exprs.factors(best).size()) {
        best = scaled.over(threshold.power);
      }
    }
    return best;
  }

  /** The expression over R0 - 1, if the factor that vanishes at R0 = 1 cancels. */
  private static Optional<Expr> cofactor(Expr expr, Threshold threshold) {
    return Work.find(
        STEPS,
        () -> {
          Quotient excess = PolyRing.of(List.of()).quotient(threshold.value.minus(Exprs.ONE));
          Quotient ratio = excess.ring().quotient(expr).over(excess);
          Poly vanishing =
              excess.factored().powers().entrySet().stream()
                  .filter(power -> power.getValue() > 0)
                  .map(Map.Entry::getKey)
                  .max(Comparator.naturalOrder())
                  .orElse(excess.ring().one());
          boolean cancels =
              !ratio.isZero()
                  && !vanishing.isOne()
                  && ratio.powers().getOrDefault(vanishing, 0) == 0;
          return Optional.of(ratio)
              .filter(unused -> cancels)
              .map(quotient -> quotient.factored().toExpr());
        });
  }
}
