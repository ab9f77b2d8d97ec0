package org.episym.manuscript.internal.meaning;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The letters that a converter takes for each other. */
final class LookAlikes {
  private static final List<String> GROUPS =
      List.of(
          "a alpha",
          "v nu upsilon",
          "p rho",
          "u mu",
          "w omega",
          "x chi",
          "y gamma",
          "A Lambda",
          "h eta",
          "k kappa");

  private LookAlikes() {}

  /** Whether two names differ only in such letters. */
  static boolean are(String one, String other) {
    return outline(one).equals(outline(other));
  }

  private static String outline(String name) {
    return Stream.of(StringUtils.split(name, '_'))
        .map(
            part ->
                GROUPS.stream()
                    .filter(group -> List.of(StringUtils.split(group)).contains(part))
                    .findFirst()
                    .orElse(part))
        .collect(Collectors.joining("_"));
  }
}
