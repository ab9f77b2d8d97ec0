package org.episym.symbolic.internal.equilibria;

import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.model.Definition;

/** Names such as a_1, a_2, ... for coefficients, with a stem that the model does not use so. */
public record Sequence(String stem) {
  /**
   * The first of these letters, as it is or else as a capital, whose names below the count are
   * free.
   */
  public static Sequence free(String letters, int count, Definition model) {
    String first = letters.substring(0, 1);
    return Stream.concat(
            (letters + letters.toUpperCase(Locale.ROOT)).chars().mapToObj(Character::toString),
            Stream.iterate(first, stem -> stem + first))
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
