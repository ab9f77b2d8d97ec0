package org.episym.core.internal.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** The Greek letters by their LaTeX names. */
public final class Greek {
  /** In the order of Unicode, which has a final sigma as well. */
  private static final List<String> ALPHABET =
      List.of(
          StringUtils.split(
              "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi"
                  + " rho sigma sigma tau upsilon phi chi psi omega"));

  /** The letters that LaTeX has a command for. */
  private static final String LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩϵϑϖϱςϕ";

  private static final List<String> VARIANTS =
      List.of("varepsilon", "vartheta", "varpi", "varrho", "varsigma", "varphi");

  private static final List<String> NAMES = names();

  private Greek() {}

  private static List<String> names() {
    List<String> names = new ArrayList<>();
    for (char letter : LETTERS.substring(0, LETTERS.length() - VARIANTS.size()).toCharArray()) {
      names.add(spelling(letter));
    }
    names.addAll(VARIANTS);
    return List.copyOf(names);
  }

  /** A letter of the alphabet spelt out, as {@code beta} or {@code Beta}; any other as it is. */
  public static String spelling(char letter) {
    if (letter >= 'α' && letter <= 'ω') {
      return ALPHABET.get(letter - 'α');
    }
    return letter >= 'Α' && letter <= 'Ω'
        ? StringUtils.capitalize(ALPHABET.get(letter - 'Α'))
        : String.valueOf(letter);
  }

  /** Whether it spells a small or capital letter, be there a LaTeX command for it or not. */
  public static boolean isInAlphabet(String word) {
    return ALPHABET.contains(StringUtils.uncapitalize(word));
  }

  /** Whether it is the LaTeX command for a letter. */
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
