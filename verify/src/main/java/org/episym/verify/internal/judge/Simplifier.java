package org.episym.verify.internal.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Underivable;
import org.episym.verify.internal.claim.Problem;
import org.episym.verify.internal.claim.Proposition;
import org.episym.verify.internal.claim.Proposition.Compare;
import org.episym.verify.internal.claim.Proposition.Divides;
import org.episym.verify.internal.claim.Proposition.Equal;
import org.episym.verify.internal.claim.Proposition.Pair;
import org.episym.verify.internal.claim.Proposition.Proportional;
import org.episym.verify.internal.identity.Identities;

/**
 * Reduces "proportional", "divides" and infinite sides to equations and inequalities, and makes the
 * sides of each proved identity the same expression, so that no later rounding can tell them apart.
 */
final class Simplifier {
  private final Identities identities;
  private boolean usedIdentity;

  Simplifier(Identities identities) {
    this.identities = identities;
  }

  Problem apply(Problem problem) {
    return problem.with(
        problem.proposition().mapAtoms(this::atom), problem.domain().mapAtoms(this::atom));
  }

  /** Whether some identity was proved by evaluation, rather than being plain to see. */
  boolean usedIdentity() {
    return usedIdentity;
  }

  private Proposition atom(Proposition atom) {
    if (atom instanceof Equal equal) {
      return new Equal(equal.pairs().stream().map(this::pair).toList());
    } else if (atom instanceof Compare compare) {
      return new Compare(pair(compare.pair()), compare.relation());
    } else if (atom instanceof Proportional proportional) {
      return atom(multiples(proportional.pairs()));
    } else if (atom instanceof Divides divides) {
      return atom(remainder(divides));
    }
    return atom;
  }

  private Pair pair(Pair pair) {
    int derived = infinitude(pair.derived());
    int printed = infinitude(pair.printed());
    if (derived != 0 || printed != 0) {
      String label =
          "the derived side is " + infinite(derived) + " and the printed side " + infinite(printed);
      return new Pair(label, Exprs.number(derived), Exprs.number(printed));
    }
    if (!pair.gap().isZero() && identities.isFormallyZero(pair.gap())) {
      usedIdentity = true;
      return new Pair(pair.label(), pair.printed(), pair.printed());
    }
    return pair;
  }

  private static int infinitude(Expr side) {
    if (Exprs.withoutCoefficient(side).equals(Exprs.INFINITY)) {
      return Exprs.coefficient(side).signum();
    } else if (Walk.mentions(side, Exprs.INFINITY)) {
      throw new Underivable("there is no arithmetic on an infinite value");
    }
    return 0;
  }

  private static String infinite(int sign) {
    return sign == 0 ? "finite" : sign > 0 ? "inf" : "-inf";
  }

  /** Scales the derived list by the ratio that leaves the fewest entries in dispute. */
  private Proposition multiples(List<Pair> pairs) {
    List<Pair> best =
        List.of(new Pair("no entry is non-zero in both lists", Exprs.ONE, Exprs.ZERO));
    long fewest = Long.MAX_VALUE;
    for (Pair pivot : pairs) {
      if (fewest > 1 && !isZero(pivot.derived()) && !isZero(pivot.printed())) {
        Expr scale = pivot.printed().over(pivot.derived());
        List<Pair> scaled =
            pairs.stream()
                .map(pair -> new Pair(pair.label(), pair.derived().times(scale), pair.printed()))
                .toList();
        long disputed =
            scaled.stream().filter(pair -> !identities.isFormallyZero(pair.gap())).count();
        if (disputed < fewest) {
          fewest = disputed;
          best = scaled;
        }
      }
    }
    return new Equal(best);
  }

  private Proposition remainder(Divides divides) {
    List<Expr> divisor = new ArrayList<>(divides.divisor());
    while (!divisor.isEmpty() && isZero(divisor.get(divisor.size() - 1))) {
      divisor.remove(divisor.size() - 1);
    }
    if (divisor.isEmpty()) {
      return new Equal(List.of(new Pair("the divisor is zero", Exprs.ONE, Exprs.ZERO)));
    }
    List<Expr> rest = new ArrayList<>(divides.dividend());
    int degree = divisor.size() - 1;
    while (rest.size() > degree) {
      Expr quotient = rest.remove(rest.size() - 1).over(divisor.get(degree));
      for (int k = 0; k < degree; k++) {
        int index = rest.size() - degree + k;
        rest.set(index, rest.get(index).minus(quotient.times(divisor.get(k))));
      }
    }
    return new Equal(
        IntStream.range(0, rest.size())
            .mapToObj(
                k ->
                    new Pair(
                        "the remainder's "
                            + (k == 0
                                ? "constant term"
                                : "coefficient of " + divides.variable() + (k == 1 ? "" : "^" + k)),
                        rest.get(k),
                        Exprs.ZERO))
            .toList());
  }

  private boolean isZero(Expr expr) {
    return identities.isZero(expr, List.of());
  }
}
