package org.episym.verify.internal.diagnosis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    Map<String, Long> counts =
        slips().stream()
            .collect(Collectors.groupingBy(Slip::words, LinkedHashMap::new, Collectors.counting()));
    String message =
        counts.entrySet().stream()
            .map(
                slip ->
                    slip.getKey()
                        + (slip.getValue() > 1 && slip.getKey().contains("printed for")
                            ? " (" + slip.getValue() + " times)"
                            : ""))
            .collect(Collectors.joining("; "));
    return new Diagnosis(
        Diagnosis.Kind.SLIP,
        message,
        fix,
        slips().stream().flatMap(slip -> slip.places().stream()).distinct().toList(),
        cause);
  }
}
