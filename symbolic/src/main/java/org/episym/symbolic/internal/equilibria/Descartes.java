package org.episym.symbolic.internal.equilibria;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.elimination.SampledSigns;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.roots.Isolation;
import org.episym.symbolic.internal.sign.Signs;

/** Descartes' rule of signs on coefficients whose signs are known in part. */
public final class Descartes {
  private static final int MOST_PATTERNS = 20_000;

  private Descartes() {}

  /** The signs, among -1, 0 and 1, that the facts are not proved to rule out. */
  public static List<Integer> possibleSigns(
      Expr expr, List<Fact> given, Function<Sym, Range> ranges) {
    if (Algebra.isZero(expr)) {
      return List.of(0);
    }
    Set<Integer> seen = SampledSigns.of(expr, given, ranges);
    for (Fact.Sign claim : List.of(Fact.Sign.POSITIVE, Fact.Sign.NON_NEGATIVE)) {
      for (int sign : List.of(1, -1)) {
        if (!seen.contains(-sign)
            && Signs.prove(new Fact(expr.times(Exprs.number(sign)), claim), given, ranges)
                .isPresent()) {
          return claim == Fact.Sign.POSITIVE ? List.of(sign) : List.of(sign, 0);
        }
      }
    }
    return List.of(1, 0, -1);
  }

  /** Every way to pick one sign for each coefficient. */
  public static List<List<Integer>> patterns(List<List<Integer>> signs) {
    List<List<Integer>> patterns = List.of(List.of());
    for (List<Integer> choices : signs) {
      if (patterns.size() > MOST_PATTERNS) {
        throw Underivable.tooLarge("too many coefficients can have either sign");
      }
      patterns =
          patterns.stream()
              .flatMap(
                  start ->
                      choices.stream()
                          .map(s -> Stream.concat(start.stream(), Stream.of(s)).toList()))
              .toList();
    }
    return patterns;
  }

  /** The numbers of positive roots, with multiplicity, that these signs allow; largest last. */
  public static List<Integer> rootCounts(List<Integer> pattern) {
    int changes = Isolation.signChanges(pattern);
    return IntStream.iterate(changes % 2, k -> k <= changes, k -> k + 2).boxed().toList();
  }
}
