package org.episym.verify.internal.diagnosis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Determinants;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Value;
import org.episym.core.internal.syntax.Statement;
import org.episym.core.internal.syntax.Syntax;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.verify.internal.claim.Sides;

/** Turns each kind of exact claim into equations, any one of which would make it true. */
final class Goals {
  private static final Sym ROOT = new Sym("eigenvalue", Sym.Kind.INTERNAL);
  private static final int MOST = 8;
  private static final int MOST_FACTORS = 10;

  private Goals() {}

  static List<Goal> of(Statement.Comparison comparison, Leaves leaves) {
    Sides sides = Sides.of(comparison.left(), comparison.right());
    List<Goal> goals =
        switch (comparison.relation()) {
          case EQUAL ->
              leaves.frame().shown(sides.derived()) instanceof Value.Spectrum spectrum
                  ? trace(spectrum.matrix(), sides.printed(), leaves)
                  : List.of(Goal.of(sides, leaves));
          case PROPORTIONAL -> scales(sides, leaves);
          case IN -> eigenvalues(comparison, leaves);
          case DIVIDES -> divisors(comparison, leaves);
          default -> List.of();
        };
    return goals.stream().limit(MOST).toList();
  }

  private static Goal goal(Expr target, Syntax printed, Leaves leaves) {
    return Goal.towards(leaves.standIn(List.of(target)), printed, List.of());
  }

  /** Any entry that is right gives the scale. */
  private static List<Goal> scales(Sides sides, Leaves leaves) {
    List<Expr> derived = leaves.formulas(sides.derived());
    List<Expr> printed = leaves.formulas(sides.printed());
    return IntStream.range(0, derived.size())
        .filter(k -> !derived.get(k).isZero() && !printed.get(k).isZero())
        .limit(3)
        .mapToObj(
            k ->
                derived.stream()
                    .map(entry -> entry.times(printed.get(k)).over(derived.get(k)))
                    .toList())
        .map(scaled -> Goal.towards(leaves.standIn(scaled), sides.printed(), List.of()))
        .toList();
  }

  /** If only one eigenvalue is wrong, the trace tells what it is. */
  private static List<Goal> trace(Matrix matrix, Syntax printed, Leaves leaves) {
    Expr trace =
        Exprs.sum(IntStream.range(0, matrix.rows()).mapToObj(k -> matrix.get(k, k)).toList());
    Expr gap = leaves.frame().opened(trace).minus(Exprs.sum(leaves.formulas(printed)));
    Expr polynomial = polynomial(matrix, leaves);
    List<Goal> goals = new ArrayList<>();
    for (Syntax item : Circuit.items(printed)) {
      Expr target = leaves.formulas(item).get(0).plus(gap);
      if (Algebra.isZero(Substitution.replace(polynomial, ROOT, target))) {
        goals.add(goal(target, item, leaves));
      }
    }
    return goals;
  }

  private static Expr polynomial(Matrix matrix, Leaves leaves) {
    return Determinants.of(matrix.map(leaves.frame()::opened).subtractedFrom(ROOT));
  }

  private static List<Goal> eigenvalues(Statement.Comparison comparison, Leaves leaves) {
    List<Expr> roots = new ArrayList<>();
    if (leaves.frame().shown(comparison.right()) instanceof Value.Spectrum spectrum) {
      for (Expr factor :
          new LinkedHashSet<>(factors(polynomial(spectrum.matrix(), leaves), ROOT))) {
        List<Expr> c = Algebra.coefficients(factor, ROOT);
        if (c.size() == 2) {
          roots.add(c.get(0).over(c.get(1)).negate());
        } else if (c.size() == 3) {
          Expr middle = c.get(1).over(c.get(2)).times(Exprs.HALF).negate();
          Expr radical = Exprs.sqrt(middle.pow(2).minus(c.get(0).over(c.get(2))));
          roots.addAll(List.of(middle.plus(radical), middle.minus(radical)));
        }
      }
    }
    return roots.stream().map(root -> goal(root, comparison.left(), leaves)).toList();
  }

  /** The irreducible factors that hold the variable, each as often as it divides. */
  private static List<Expr> factors(Expr polynomial, Sym variable) {
    return Exprs.factors(polynomial).stream()
        .flatMap(block -> Algebra.factors(block).powers().stream())
        .filter(power -> power.exponent() > 0 && Walk.mentions(power.base(), variable))
        .flatMap(power -> Collections.nCopies(power.exponent(), power.base()).stream())
        .toList();
  }

  /** Each true divisor of the printed degree, scaled by the printed leading or constant term. */
  private static List<Goal> divisors(Statement.Comparison comparison, Leaves leaves) {
    if (!(comparison.right().bare() instanceof Syntax.Derived charpoly)
        || charpoly.arguments().isEmpty()
        || !(leaves.formulas(charpoly.arguments().get(0)).get(0) instanceof Sym variable)) {
      return List.of();
    }
    List<Expr> factors =
        factors(leaves.formulas(charpoly).get(0), variable).stream().limit(MOST_FACTORS).toList();
    List<Expr> printed = Algebra.coefficients(leaves.formulas(comparison.left()).get(0), variable);
    int[] degrees =
        factors.stream()
            .mapToInt(factor -> Algebra.coefficients(factor, variable).size() - 1)
            .toArray();
    List<BitSet> subsets =
        IntStream.range(1, 1 << factors.size())
            .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
            .sorted(
                Comparator.comparingInt(
                        (BitSet subset) ->
                            Math.abs(
                                subset.stream().map(k -> degrees[k]).sum() + 1 - printed.size()))
                    .thenComparingInt(BitSet::cardinality))
            .limit(MOST)
            .toList();
    Set<Expr> targets = new LinkedHashSet<>();
    for (BitSet subset : subsets) {
      Expr divisor = Exprs.product(subset.stream().mapToObj(factors::get).toList());
      List<Expr> own = Algebra.coefficients(divisor, variable);
      Expr leading = own.get(own.size() - 1);
      targets.add(divisor.times(printed.get(printed.size() - 1)).over(leading));
      targets.add(divisor.over(leading));
      if (!own.get(0).isZero() && !printed.get(0).isZero()) {
        targets.add(divisor.times(printed.get(0)).over(own.get(0)));
      }
    }
    return targets.stream().map(target -> goal(target, comparison.left(), leaves)).toList();
  }
}
