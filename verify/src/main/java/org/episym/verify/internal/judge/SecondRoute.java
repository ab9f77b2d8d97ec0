package org.episym.verify.internal.judge;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.episym.core.internal.work.Lazy;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.crosscheck.CrossCheck;
import org.episym.verify.internal.crosscheck.Disagreement;

/**
 * Has each derivation that a verdict rests on repeated, once, by a route that shares no algebra.
 */
final class SecondRoute {
  /**
   * The checked quantities behind each {@code @} quantity that is not checked under its own name.
   */
  private static final Map<String, List<String>> BEHIND =
      Map.of(
          "eigenvalues",
          List.of("J"),
          "charpoly",
          List.of("J"),
          "F",
          List.of("R0"),
          "V",
          List.of("R0"),
          "K",
          List.of("R0"),
          "threshold",
          List.of("dfe", "critical"),
          "control",
          List.of("optimal"),
          "H",
          List.of("adjoint"));

  private final Map<String, Lazy<List<Disagreement>>> checks = new HashMap<>();

  SecondRoute(Subject subject, boolean bySymjaToo) {
    for (String quantity : CrossCheck.QUANTITIES) {
      checks.put(
          quantity,
          new Lazy<>(
              () ->
                  CrossCheck.of(
                      subject.derivations(), List.of(quantity), subject.seed(), bySymjaToo)));
    }
  }

  /** Why no verdict can rest on these quantities, if the routes disagree on one. */
  Optional<String> objection(Collection<String> used) {
    return used.stream()
        .flatMap(quantity -> BEHIND.getOrDefault(quantity, List.of(quantity)).stream())
        .flatMap(quantity -> Stream.ofNullable(checks.get(quantity)))
        .flatMap(check -> check.get().stream())
        .findFirst()
        .map(
            found ->
                "two routes to @"
                    + found.quantity()
                    + " disagree, which is a fault of episym; please report it: "
                    + found.detail());
  }
}
