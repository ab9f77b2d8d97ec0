package org.episym.core.internal.paper;

import java.util.HashMap;
import java.util.Map;

/** LaTeX's counters of sections, equations, theorems and floats, in its standard classes. */
final class Counters {
  private final Map<String, Integer> values = new HashMap<>();
  private final Map<String, String> parents = new HashMap<>(Map.of("subsection", "section"));
  private int letter = -1;
  private boolean appendix;

  /** Makes a counter start again in each of the parent's units, and show that unit's number. */
  void within(String counter, String parent) {
    if (parent.matches("chapter|section|subsection") && !counter.matches("chapter|subsection")) {
      parents.put(counter, counter.equals("section") ? "chapter" : parent);
    }
  }

  void set(String counter, int value) {
    values.put(counter, value);
  }

  void appendix() {
    appendix = true;
    values.put(parents.containsKey("section") ? "chapter" : "section", 0);
  }

  /** Advances a counter, and gives what it then prints. */
  String step(String counter) {
    if (counter.equals("equation") && letter >= 0) {
      return printed(counter) + (char) ('a' + letter++ % 26);
    } else if (counter.equals("chapter")) {
      for (String inner : new String[] {"section", "equation", "table", "figure"}) {
        parents.putIfAbsent(inner, counter);
      }
    }
    values.merge(counter, 1, Integer::sum);
    restartWithin(counter);
    return printed(counter);
  }

  private void restartWithin(String counter) {
    parents.forEach(
        (inner, parent) -> {
          if (parent.equals(counter)) {
            values.put(inner, 0);
            restartWithin(inner);
          }
        });
  }

  /** Until {@link #endLetters}, equations share one number and differ by a letter. */
  String startLetters() {
    letter = -1;
    String shared = step("equation");
    letter = 0;
    return shared;
  }

  void endLetters() {
    letter = -1;
  }

  private String printed(String counter) {
    int value = values.getOrDefault(counter, 0);
    String parent = parents.get(counter);
    if (parent != null) {
      return printed(parent) + "." + value;
    }
    return appendix && counter.matches("chapter|section") && value > 0
        ? String.valueOf((char) ('A' + (value - 1) % 26))
        : String.valueOf(value);
  }
}
