package org.episym.verify.internal.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Edits, with the slips that they undo.
 *
 * @param complete whether they leave nothing wrong
 */
record Repair(List<Edit> edits, List<Slip> slips, boolean complete) {
  static final Repair NONE_FOUND = new Repair(List.of(), List.of(), false);
  static final Repair NONE_NEEDED = new Repair(List.of(), List.of(), true);

  /** The label says which entry it is, if any. */
  static Repair of(List<Edit> edits, String label) {
    return new Repair(
        edits,
        edits.stream()
            .map(edit -> worded(edit, label))
            .sorted(
                Comparator.comparingInt(
                    slip -> slip.places().isEmpty() ? 0 : slip.places().get(0).start()))
            .toList(),
        true);
  }

  private static Slip worded(Edit edit, String label) {
    Slip slip = edit.slip().get();
    String let = edit.site().let();
    if (let.isEmpty()) {
      return slip.prefixed(label.isEmpty() ? "" : "in " + label + ", ");
    }
    String where =
        "in the definition of `" + let + "`" + (label.isEmpty() ? "" : " (" + label + ")") + ", ";
    return slip.prefixed(where)
        .because(slip.cause().isEmpty() ? "in `" + let + "`, " + slip.words() : slip.cause());
  }

  static Repair saying(Slip slip) {
    return new Repair(List.of(), List.of(slip), true);
  }

  static Repair unexplained(Slip slip) {
    return new Repair(List.of(), List.of(slip), false);
  }

  /** The abbreviations in which it edits; empty if it edits the claim's own text too. */
  Set<String> abbreviations() {
    Set<String> lets = edits.stream().map(edit -> edit.site().let()).collect(Collectors.toSet());
    return lets.contains("") ? Set.of() : lets;
  }

  Repair then(Repair next) {
    return new Repair(
        Stream.concat(edits.stream(), next.edits.stream()).toList(),
        Stream.concat(slips.stream(), next.slips.stream()).toList(),
        complete && next.complete);
  }

  double cost() {
    return Edit.cost(edits) + (complete ? 0 : 1000);
  }
}
