package org.episym.verify.internal.diagnosis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Slips that together explain a refutation.
 *
 * @param fix the claim after its colon, repaired and proved
 */
record Explanation(Repair repair, Optional<String> fix) {
  List<Slip> slips() {
    return repair.slips();
  }

  Diagnosis diagnosis(Optional<String> cause) {
    String message =
        slips().stream()
            .collect(Collectors.groupingBy(Slip::words, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Explanation::once)
            .collect(Collectors.joining("; "));
    return new Diagnosis(
        Diagnosis.Kind.SLIP,
        message,
        fix,
        slips().stream().flatMap(slip -> slip.places().stream()).distinct().toList(),
        cause);
  }

  private static String once(List<Slip> alike) {
    Slip first = alike.get(0);
    return first.words()
        + (first.counted() && alike.size() > 1 ? " (" + alike.size() + " times)" : "");
  }
}
