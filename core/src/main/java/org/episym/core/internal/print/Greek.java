package org.episym.core.internal.print;

import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** The Greek letters by their LaTeX names. */
public final class Greek {
  private static final List<String> NAMES =
      List.of(
          StringUtils.split(
              "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
                  + " sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma"
                  + " Upsilon Phi Psi Omega varepsilon vartheta varpi varrho varsigma varphi"));
  private static final String LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩϵϑϖϱςϕ";

  private Greek() {}

  public static boolean isName(String word) {
    return NAMES.contains(word);
  }

  /** The name of a character, such as {@code beta}; the micro sign is {@code mu}. */
  public static Optional<String> nameOf(int character) {
    int index = LETTERS.indexOf(character == 'µ' ? 'μ' : character);
    return index < 0 ? Optional.empty() : Optional.of(NAMES.get(index));
  }

  /** The name that a misspelling such as {@code lamda} or {@code Beta} aims at. */
  public static Optional<String> nearest(String word) {
    return NAMES.stream()
        .filter(
            name -> {
              int start = StringUtils.getCommonPrefix(name, word).length();
              int end =
                  StringUtils.getCommonPrefix(StringUtils.reverse(name), StringUtils.reverse(word))
                      .length();
              return word.length() > 2 && start + end >= Math.max(name.length(), word.length()) - 1;
            })
        .findFirst();
  }

  /** The name of a letter with which the word starts. */
  static Optional<String> prefixOf(String word) {
    return NAMES.stream().filter(word::startsWith).findFirst();
  }
}
