package org.episym.cli.docs;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** A shell session as the manual shows it. */
final class Transcript {
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");

  private Transcript() {}

  /** A command's words as a shell splits them, without a closing comment. */
  static List<String> words(String command) {
    return WORD.matcher(command)
        .results()
        .map(word -> word.group())
        .takeWhile(word -> !word.startsWith("#"))
        .map(word -> word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
        .toList();
  }

  /** Blank lines and the lengths of spaces do not count; "..." stands for whatever is left out. */
  static boolean matches(String shown, String actual) {
    String text = normal(actual);
    String[] pieces = normal(shown).replace("\n...\n", "\n...").split("\\.\\.\\.", -1);
    if (pieces.length == 1) {
      return text.equals(pieces[0]);
    }
    int at = 0;
    for (int i = 0; i < pieces.length - 1; i++) {
      int found = text.indexOf(pieces[i], at);
      if (found < 0 || (i == 0 && found > 0)) {
        return false;
      }
      at = found + pieces[i].length();
    }
    return text.substring(at).endsWith(pieces[pieces.length - 1]);
  }

  private static String normal(String text) {
    return text.lines()
        .map(StringUtils::normalizeSpace)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n", "\n", "\n"));
  }
}
