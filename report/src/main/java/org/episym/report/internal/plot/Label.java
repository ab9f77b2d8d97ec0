package org.episym.report.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** A line of text in which names have their Greek letters and subscripts. */
record Label(List<Run> runs) {
  /** Characters that stand on one baseline. */
  record Run(String text, boolean subscript) {}

  static final float SUBSCRIPT_SCALE = 0.75f;
  static final float SUBSCRIPT_DROP = 0.25f;

  private static final int MAX_LENGTH = 90;
  private static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
                  + " varsigma sigma tau upsilon phi chi psi omega")
              .split(" ", -1));
  private static final Pattern NAME =
      Pattern.compile("@?(?<!\\w)([A-Za-z]+)(?:(\\d+)|_(\\w+))?(?!\\w)");

  static Label of(String source) {
    String text = shortened(source.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " "));
    List<Run> runs = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    Matcher name = NAME.matcher(text);
    int done = 0;
    while (name.find()) {
      String base = letter(name.group(1));
      if (base.length() == 1) {
        line.append(text, done, name.start()).append(base);
        done = name.end();
        String subscript = name.group(2) != null ? name.group(2) : name.group(3);
        if (subscript != null) {
          runs.add(new Run(line.toString(), false));
          runs.add(new Run(subscript(subscript), true));
          line.setLength(0);
        }
      }
    }
    runs.add(new Run(line.append(text, done, text.length()).toString(), false));
    return new Label(runs.stream().filter(run -> !run.text().isEmpty()).toList());
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= MAX_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_LENGTH - 1)) + "…";
  }

  private static String subscript(String text) {
    return Arrays.stream(text.split("_", -1)).map(Label::letter).collect(Collectors.joining(","));
  }

  /** The Greek letter of this name, or else the word itself. */
  private static String letter(String word) {
    String name = word.matches("var(epsilon|theta|phi|rho)") ? word.substring(3) : word;
    int small = GREEK.indexOf(name);
    int capital = GREEK.indexOf(StringUtils.uncapitalize(name));
    if (small >= 0) {
      return Character.toString('α' + small);
    }
    return capital >= 0 ? Character.toString('Α' + capital) : word;
  }
}
