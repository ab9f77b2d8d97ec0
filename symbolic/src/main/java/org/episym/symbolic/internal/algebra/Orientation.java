package org.episym.symbolic.internal.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Rationals;
import org.episym.core.internal.work.Work;

/**
 * Chooses between a - b and -(b - a) for each sum in a product, so that sums are positive where
 * they have one sign and no minus is left in front where a sum can take it. For one thread.
 */
final class Orientation {
  private final Vocabulary vocabulary;
  private final Map<Expr, Integer> settled = new HashMap<>();

  Orientation(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  Expr of(Expr expr) {
    if (expr instanceof Add) {
      return expr;
    }
    List<Expr> factors = new ArrayList<>();
    for (Expr factor : Exprs.factors(expr)) {
      factors.add(isTurnable(factor) && natural(Exprs.base(factor)) < 0 ? turned(factor) : factor);
    }
    Expr product = Exprs.product(factors);
    if (Exprs.coefficient(product).signum() >= 0) {
      return product;
    }
    List<Expr> signed = new ArrayList<>(Exprs.factors(product));
    for (int side : List.of(1, -1)) {
      for (int i = 0; i < signed.size(); i++) {
        Expr factor = signed.get(i);
        if (isTurnable(factor)
            && Exprs.coefficient(Exprs.exponent(factor)).signum() == side
            && Exprs.coefficient(Exprs.exponent(factor)).getNumerator().testBit(0)
            && natural(Exprs.base(factor)) == 0) {
          signed.set(i, turned(factor));
          return Exprs.product(signed);
        }
      }
    }
    return product;
  }

  private static boolean isTurnable(Expr factor) {
    return Exprs.base(factor) instanceof Add
        && Exprs.exponent(factor) instanceof Num exponent
        && Rationals.isInteger(exponent.value());
  }

  private static Expr turned(Expr factor) {
    return Exprs.power(negated(Exprs.base(factor)).negate(), Exprs.exponent(factor));
  }

  /** The sum with each term's sign changed. */
  static Expr negated(Expr sum) {
    return Exprs.sum(Exprs.terms(sum).stream().map(Expr::negate).toList());
  }

  /** 1 if the sum is the right way round, -1 if it is not, and 0 if either way will do. */
  private int natural(Expr sum) {
    return settled.computeIfAbsent(sum, this::judge);
  }

  private int judge(Expr sum) {
    int balance = sum.children().stream().mapToInt(term -> Exprs.coefficient(term).signum()).sum();
    if (Math.abs(balance) == sum.children().size()) {
      return Integer.signum(balance);
    } else if (vocabulary.asWritten(sum).isPresent()) {
      return 1;
    } else if (vocabulary.asWritten(negated(sum)).isPresent()) {
      return -1;
    }
    boolean bounded =
        Walk.printedSize(sum) <= 6
            && Walk.symbols(sum).stream()
                .map(vocabulary::range)
                .allMatch(range -> !range.equals(Range.POSITIVE) && !range.equals(Range.REAL));
    return bounded ? Work.attempt(10_000, () -> sampledSign(sum)).orElse(0) : 0;
  }

  private int sampledSign(Expr sum) {
    int total = 0;
    for (int index = 0; index < Samples.COUNT; index++) {
      total += new Evaluator(Samples.at(index, vocabulary::range), 20).value(sum).sign().orElse(0);
    }
    return total / Samples.COUNT;
  }
}
