package org.episym.verify.internal.claim;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.syntax.Quantity;
import org.episym.core.internal.syntax.Statement.Relation;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.bifurcation.Critical;
import org.episym.symbolic.internal.reproduction.Block;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.verify.internal.claim.Proposition.Compare;
import org.episym.verify.internal.claim.Proposition.Pair;

/**
 * Where the threshold exists. The critical value is a formula that makes 1 an eigenvalue of K. For
 * some parameters that eigenvalue is not the largest, or the value is out of range, and then there
 * is no bifurcation to speak of.
 */
final class Threshold {

  private Threshold() {}

  /** The conditions, if the claim speaks of the threshold; those that always hold are left out. */
  static List<Proposition> exists(Frame frame, boolean atValues) {
    Set<Quantity> used = frame.quantities().used();
    boolean there =
        used.stream().anyMatch(quantity -> quantity.origin() == Quantity.Origin.THRESHOLD);
    if (!there && !used.contains(Quantity.CRITICAL)) {
      return List.of();
    }
    Derivations derivations = frame.subject().derivations();
    Critical critical = derivations.critical();
    Substitution placed = Substitution.of(Map.of(critical.parameter(), critical.value()));
    List<Pair> margins = new ArrayList<>();
    for (Block block : derivations.reproduction().blocks()) {
      List<Expr> minors = block.radius().threshold();
      boolean moved = Walk.mentions(block.number(), critical.parameter());
      if (moved || (!atValues && used.contains(Quantity.R0))) {
        minors.subList(0, minors.size() - (moved ? 1 : 0)).stream()
            .map(
                minor ->
                    new Pair(
                        "a leading minor of 1 - K at the critical value",
                        placed.apply(minor),
                        Exprs.ZERO))
            .forEach(margins::add);
      }
    }
    if (there && !atValues) {
      Range range = derivations.definition().range(critical.parameter());
      range
          .low()
          .ifPresent(low -> margins.add(new Pair("the critical value", critical.value(), low)));
      range
          .high()
          .ifPresent(
              high -> margins.add(new Pair("the critical value's bound", high, critical.value())));
    }
    return margins.stream()
        .map(
            pair ->
                new Pair(pair.label(), frame.judged(pair.derived()), frame.judged(pair.printed())))
        .filter(pair -> Signs.of(pair.gap(), derivations.definition()::range).orElse(0) <= 0)
        .<Proposition>map(pair -> new Compare(pair, Relation.AT_LEAST))
        .toList();
  }
}
