package org.episym.symbolic.internal.equilibria;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.symbolic.internal.algebra.Algebra;

/**
 * A Jacobian in which a population's total replaces one of its states wherever that total relaxes
 * at one rate. The eigenvalues stay the same, and that rate becomes a block of its own.
 *
 * @param coordinates states and totals
 */
record Deflation(List<Expr> coordinates, Matrix jacobian) {
  private static final int LARGEST_BLOCK = 7;

  static Deflation of(List<Sym> states, Matrix jacobian) {
    Deflation result = new Deflation(List.copyOf(states), jacobian);
    for (List<Integer> block : jacobian.blocks()) {
      int subsets = block.size() > 2 && block.size() <= LARGEST_BLOCK ? 1 << block.size() : 0;
      int taken = 0;
      for (int subset = 1; subset < subsets; subset++) {
        List<Integer> group =
            BitSet.valueOf(new long[] {subset}).stream().mapToObj(block::get).toList();
        if ((subset & taken) == 0 && group.size() > 1 && result.relaxes(group, block)) {
          result = result.withTotal(group);
          taken |= subset;
        }
      }
    }
    return result;
  }

  /** The entry as it is or as one fraction, whichever is shorter; so a zero is seen. */
  static Expr shortest(Expr entry) {
    Expr fraction = Algebra.cancel(entry);
    return Walk.printedSize(fraction) <= Walk.printedSize(Substitution.open(entry))
        ? fraction
        : entry;
  }

  private boolean relaxes(List<Integer> group, List<Integer> block) {
    Expr rate = columnSum(group, group.get(0));
    return block.stream()
        .allMatch(
            j -> Algebra.isZero(columnSum(group, j).minus(group.contains(j) ? rate : Exprs.ZERO)));
  }

  private Expr columnSum(List<Integer> rows, int column) {
    return Exprs.sum(rows.stream().map(i -> jacobian.get(i, column)).toList());
  }

  private Deflation withTotal(List<Integer> group) {
    int replaced = group.get(0);
    Matrix summed =
        Matrix.of(
            jacobian.rows(),
            jacobian.rows(),
            (i, j) -> i == replaced ? columnSum(group, j) : jacobian.get(i, j));
    Matrix similar =
        Matrix.of(
            jacobian.rows(),
            jacobian.rows(),
            (i, j) ->
                j != replaced && group.contains(j)
                    ? summed.get(i, j).minus(summed.get(i, replaced))
                    : summed.get(i, j));
    List<Expr> names = new ArrayList<>(coordinates);
    names.set(replaced, Exprs.sum(group.stream().map(coordinates::get).toList()));
    return new Deflation(names, similar.map(Deflation::shortest));
  }
}
