package org.episym.verify.internal.dynamics;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Determinants;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.sign.Signs;

/** What a proof may assume, and the signs that follow. States are positive. */
public record Premises(List<Fact> facts, Function<Sym, Range> ranges) {
  private static final long STEPS = 1_000_000;

  Premises and(List<Fact> more) {
    return new Premises(Stream.concat(facts.stream(), more.stream()).toList(), ranges);
  }

  boolean positive(Expr expr) {
    return prove(new Fact(expr, Fact.Sign.POSITIVE));
  }

  boolean negative(Expr expr) {
    return positive(expr.negate());
  }

  boolean nonNegative(Expr expr) {
    return Algebra.isZero(expr) || prove(new Fact(expr, Fact.Sign.NON_NEGATIVE));
  }

  boolean contradictory() {
    return Work.shows(STEPS, () -> Signs.contradictory(facts, ranges).isPresent());
  }

  /** Whether no entry off the diagonal is negative. */
  boolean metzler(Matrix matrix) {
    return IntStream.range(0, matrix.entries().size())
        .allMatch(
            k ->
                k / matrix.columns() == k % matrix.columns()
                    || nonNegative(matrix.entries().get(k)));
  }

  /** Whether the matrix is Metzler, and stable by the leading principal minors of its negative. */
  boolean stableMetzler(Matrix matrix) {
    if (!metzler(matrix)) {
      return false;
    }
    Matrix negative = matrix.map(Expr::negate);
    for (List<Integer> block : negative.blocks()) {
      for (int order = 1; order <= block.size(); order++) {
        if (!positive(
            Determinants.of(negative.select(block.subList(0, order), block.subList(0, order))))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean prove(Fact goal) {
    return Work.shows(STEPS, () -> Signs.prove(goal, facts, ranges).isPresent());
  }
}
