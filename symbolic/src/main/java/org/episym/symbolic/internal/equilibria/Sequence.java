package org.episym.symbolic.internal.equilibria;

import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.model.Definition;

/** Names such as a_1, a_2, ... for coefficients, with a stem that the model does not use so. */
public record Sequence(String stem) {
  /** The preferred stem, doubled as often as it takes to keep indices below the count free. */
  public static Sequence free(String preferred, int count, Definition model) {
    return Stream.concat(
            Stream.of(preferred, preferred.toUpperCase(Locale.ROOT), "q", "Q", "z"),
            Stream.iterate(preferred, stem -> stem + preferred))
        .map(Sequence::new)
        .filter(
            names ->
                IntStream.range(0, count)
                    .noneMatch(
                        k ->
                            model.scope().declares(names.name(k))
                                || model.scope().declares(names.stem + k)))
        .findFirst()
        .orElseThrow();
  }

  public String name(int index) {
    return stem + "_" + index;
  }
}
