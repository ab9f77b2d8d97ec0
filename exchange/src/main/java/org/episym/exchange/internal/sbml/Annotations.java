package org.episym.exchange.internal.sbml;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What an exported file keeps of the model that SBML has no words for. Each piece is one line, of a
 * kind that reads no file.
 */
record Annotations(List<Map<String, String>> elements) {
  static final Annotations NONE = new Annotations(List.of());

  private static final Pattern FORMULAS = Pattern.compile("[\\w @.,:=<>()\\[\\]^*/+-]+");
  private static final Pattern KEPT =
      Pattern.compile(
          "(infected|new|point|disease_free|region|bifurcation|assume|minimize|maximize|costates"
              + "|strategy|cost|burden|scenario|let) .*");

  static boolean keeps(String statement) {
    return FORMULAS.matcher(statement).matches() && KEPT.matcher(statement).matches();
  }

  List<String> statements() {
    return values("statement").filter(Annotations::keeps).toList();
  }

  Optional<String> citation() {
    return values("source").findFirst();
  }

  Optional<String> range(String parameter) {
    return of(parameter)
        .map(element -> element.getOrDefault("range", ""))
        .filter(FORMULAS.asMatchPredicate());
  }

  boolean isControl(String parameter) {
    return of(parameter).filter(element -> "true".equals(element.get("control"))).isPresent();
  }

  private Optional<Map<String, String>> of(String parameter) {
    return elements.stream()
        .filter(element -> parameter.equals(element.get("parameter")))
        .findFirst();
  }

  private Stream<String> values(String attribute) {
    return elements.stream().map(element -> element.get(attribute)).filter(Objects::nonNull);
  }
}
