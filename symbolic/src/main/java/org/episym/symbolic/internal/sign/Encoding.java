package org.episym.symbolic.internal.sign;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Normaliser;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.algebra.PolyRing;
import org.episym.symbolic.internal.algebra.Quotient;
import org.episym.symbolic.internal.algebra.Walks;

/**
 * Turns conditions into constraints on polynomials. Each root, exponential and logarithm becomes an
 * unknown, tied to its argument by what is known of it; so every real point that meets the
 * conditions gives a point of the cell.
 */
final class Encoding {
  private static final long STEPS_PER_CONDITION = 1_500_000;
  private static final int HIGHEST_ROOT = 6;

  private final java.util.function.Function<Sym, Range> ranges;
  private final StructuralSigns evident;
  private final PolyRing ring = PolyRing.of(List.of());
  private final Normaliser normaliser = new Normaliser(ring);
  private final Cell cell = new Cell(ring);
  private final Set<Expr> described = new LinkedHashSet<>();
  private final Map<Expr, Expr> unknowns = new HashMap<>();
  private final Set<Sym> fresh = new HashSet<>();

  private Encoding(java.util.function.Function<Sym, Range> ranges) {
    this.ranges = symbol -> fresh.contains(symbol) ? Range.REAL : ranges.apply(symbol);
    this.evident = new StructuralSigns(this.ranges, sum -> SignSet.ANY);
  }

  static Cell of(List<Condition> conditions, java.util.function.Function<Sym, Range> ranges) {
    Encoding encoding = new Encoding(ranges);
    for (Condition condition : conditions) {
      encoding.require(condition.expr(), condition.signs());
    }
    encoding.relateInverses();
    return encoding.cell;
  }

  /** A condition too large to multiply out is left out, which only weakens the premises. */
  private void require(Expr expr, SignSet signs) {
    List<Expr> unsure = new ArrayList<>();
    SignSet wanted = signs;
    for (Expr factor : Exprs.factors(expr)) {
      SignSet sign = evident.of(factor);
      if (sign.isStrict()) {
        wanted = wanted.times(sign);
      } else {
        unsure.add(factor);
      }
    }
    Optional<Quotient> quotient = normal(Exprs.product(unsure));
    if (quotient.isPresent()) {
      require(quotient.get(), wanted);
    }
  }

  private Optional<Quotient> normal(Expr expr) {
    // The laws of exponents need a positive base, so any other power is one unknown.
    for (Expr node : Walk.nodes(expr)) {
      if (node instanceof Pow power
          && !(power.exponent() instanceof Num)
          && evident.of(power.base()) != SignSet.POSITIVE
          && !unknowns.containsKey(node)) {
        unknowns.put(node, unknown());
      }
    }
    Expr safe = unknowns.isEmpty() ? expr : Walks.replace(expr, new HashMap<>(unknowns));
    return Work.attempt(STEPS_PER_CONDITION, () -> normaliser.apply(safe));
  }

  private Sym unknown() {
    Sym symbol = new Sym("sign unknown " + fresh.size(), Sym.Kind.INTERNAL);
    fresh.add(symbol);
    return symbol;
  }

  private void require(Quotient quotient, SignSet signs) {
    cell.require(quotient, signs);
    for (Poly poly : quotient.powers().keySet()) {
      for (Expr generator : poly.variables()) {
        if (described.add(generator)) {
          describe(generator);
        }
      }
    }
  }

  private void describe(Expr generator) {
    cell.require(ring.generator(generator), evident.of(generator));
    if (generator instanceof Sym symbol) {
      Range range = ranges.apply(symbol);
      range.low().ifPresent(low -> require(symbol.minus(low), SignSet.POSITIVE));
      range.high().ifPresent(high -> require(high.minus(symbol), SignSet.POSITIVE));
    } else if (generator instanceof Pow power) {
      describePower(power);
    } else if (generator instanceof Call call) {
      describeCall(call);
    }
  }

  private void describePower(Pow power) {
    if (power.exponent() instanceof Num number
        && number.value().getNumerator().equals(BigInteger.ONE)
        && number.value().reciprocal().doubleValue() <= HIGHEST_ROOT) {
      Quotient raised =
          Quotient.of(ring.generator(power)).pow(number.value().getDenominatorAsInt());
      normal(power.base()).ifPresent(radicand -> require(raised.minus(radicand), SignSet.ZERO));
    } else if (evident.of(power.base()) == SignSet.POSITIVE) {
      sameSign(power.minus(Exprs.ONE), power.base().minus(Exprs.ONE).times(power.exponent()));
    }
  }

  private void describeCall(Call call) {
    Expr x = call.children().get(0);
    Expr one = Exprs.ONE;
    switch (call.function()) {
      case EXP -> {
        sameSign(call.minus(one).minus(x), x.pow(2));
        sameSign(one.minus(call.times(one.minus(x))), x.pow(2));
      }
      case LOG -> {
        require(x, SignSet.POSITIVE);
        sameSign(x.minus(one).minus(call), x.minus(one).pow(2));
        sameSign(x.times(call).minus(x).plus(one), x.minus(one).pow(2));
      }
      case SIN, COS -> {
        require(one.minus(call), SignSet.NON_NEGATIVE);
        require(one.plus(call), SignSet.NON_NEGATIVE);
      }
      case ATAN -> sameSign(call, x);
      case FLOOR -> {
        require(x.minus(call), SignSet.NON_NEGATIVE);
        require(call.plus(one).minus(x), SignSet.POSITIVE);
      }
      case LARGEST_ROOT -> {
        Expr value = Exprs.ZERO;
        for (int k = 0; k < call.children().size(); k++) {
          value = value.plus(call.children().get(k).times(call.pow(k)));
        }
        require(value, SignSet.ZERO);
      }
      default -> {}
    }
  }

  /** With one exponential and one logarithm, exp(x) exceeds y exactly where x exceeds log(y). */
  private void relateInverses() {
    List<Expr> exponentials = calls(Function.EXP);
    List<Expr> logarithms = calls(Function.LOG);
    if (exponentials.size() == 1 && logarithms.size() == 1) {
      Expr x = exponentials.get(0).children().get(0);
      Expr y = logarithms.get(0).children().get(0);
      sameSign(exponentials.get(0).minus(y), x.minus(logarithms.get(0)));
      sameSign(exponentials.get(0).times(y).minus(Exprs.ONE), x.plus(logarithms.get(0)));
    }
  }

  private List<Expr> calls(Function function) {
    return described.stream()
        .filter(part -> part instanceof Call call && call.function() == function)
        .toList();
  }

  /** Two quantities have the same sign when one is a positive multiple of the other. */
  private void sameSign(Expr expr, Expr other) {
    if (evident.of(other).isStrict()) {
      require(expr, evident.of(other));
    } else {
      Sym ratio = unknown();
      require(ratio, SignSet.POSITIVE);
      require(expr.minus(ratio.times(other)), SignSet.ZERO);
    }
  }
}
