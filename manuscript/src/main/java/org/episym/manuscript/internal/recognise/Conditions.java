package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Paper;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;

/** Printed inequalities as conditions of the model language. */
final class Conditions {
  private static final Map<String, String> SIGNS =
      Map.of("<", "<", ">", ">", "\\le", "<=", "\\ge", ">=");
  private static final Pattern CITATION =
      Pattern.compile("(?i)(condition|inequalit(y|ie))s? ((\\([\\w.]+\\)|,| |and)+)");
  private static final Pattern INTRODUCED =
      Pattern.compile(
          "(?is).*\\b(if|when|whenever|provided|for|since|because|as|suppose|assume)( that)?\\W*(\uE000\\d+\uE001\\W*(and)?\\W*)*");

  private Conditions() {}

  static Optional<String> sign(String printed) {
    return Optional.ofNullable(SIGNS.get(printed));
  }

  /** Whether "if" or the like stands before a line. */
  static boolean isIntroduced(Line line, Desk desk) {
    return INTRODUCED.matcher(desk.paper().before(line)).matches();
  }

  /** All of a line's inequalities; empty if it has none, or one that cannot be understood. */
  static Optional<String> of(Line line, Desk desk) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < line.signs().size(); i++) {
      Optional<String> sign = sign(line.signs().get(i));
      if (sign.isPresent()) {
        Side left = line.sides().get(i);
        Side right = line.sides().get(i + 1);
        Optional<String> one = text(left, right, desk);
        Optional<String> other = text(right, left, desk);
        if (one.isEmpty() || other.isEmpty()) {
          return Optional.empty();
        }
        parts.add(one.get() + " " + sign.get() + " " + other.get());
      }
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", parts));
  }

  /** Beside 1, any number with R0's threshold is R0, for which the provers know the theorems. */
  private static Optional<String> text(Side side, Side other, Desk desk) {
    String name = desk.head(side);
    if (!name.isEmpty()
        && other.spelling().equals("1")
        && ReproductionNumbers.isThreshold(name, desk)) {
      return Optional.of("@R0");
    }
    return desk.formula(side)
        .filter(formula -> !Shapes.differentiates(formula))
        .flatMap(desk::text);
  }

  /** The numbered inequalities that a sentence calls conditions. */
  static List<Line> cited(String sentence, Desk desk) {
    List<String> numbers =
        CITATION
            .matcher(sentence)
            .results()
            .flatMap(match -> Paper.cited(match.group(3)).stream())
            .toList();
    return numbers.isEmpty()
        ? List.of()
        : desk.paper().lines().stream()
            .filter(
                line ->
                    numbers.contains(line.number())
                        && line.signs().stream().anyMatch(SIGNS::containsKey))
            .toList();
  }

  /** The inequalities between parameters that the paper states before a position. */
  static List<String> assumed(Desk desk) {
    List<String> assumed = new ArrayList<>();
    for (Line line :
        desk.paper()
            .linesIn(desk.paper().text(desk.study().system().position() - 4000, desk.position()))) {
      boolean constant =
          line.signs().stream().anyMatch(SIGNS::containsKey)
              && line.sides().stream()
                  .allMatch(
                      side ->
                          desk.formula(side)
                              .filter(
                                  formula ->
                                      Shapes.names(formula).stream()
                                          .allMatch(desk.study()::isParameter))
                              .isPresent());
      if (constant && !isIntroduced(line, desk)) {
        of(line, desk)
            .filter(condition -> !desk.study().printed().fit(condition).holds())
            .ifPresent(assumed::add);
      }
    }
    return assumed.stream().distinct().limit(6).toList();
  }
}
