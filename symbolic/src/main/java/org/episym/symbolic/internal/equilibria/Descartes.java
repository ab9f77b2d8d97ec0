package org.episym.symbolic.internal.equilibria;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.roots.DescartesBisection;

/** Descartes' rule of signs on coefficients whose signs are known in part. */
public final class Descartes {
  private static final int MOST_PATTERNS = 20_000;

  private Descartes() {}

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
    int changes = DescartesBisection.signChanges(pattern);
    return IntStream.iterate(changes % 2, k -> k <= changes, k -> k + 2).boxed().toList();
  }
}
