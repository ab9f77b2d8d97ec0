package org.episym.verify.internal.soundness;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.episym.core.Diagnostic;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.State;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;

/** Looks for slips in the model itself. It would rather miss one than doubt a sound model. */
public final class ModelCheck {
  private static final long STEPS = 20_000_000;
  private static final int MOST_OF_A_KIND = 5;

  private ModelCheck() {}

  /** The warnings, each with its place. A check that cannot be carried out gives none. */
  public static List<Diagnostic> warnings(Derivations derivations) {
    Definition model = derivations.definition();
    if (model.states().isEmpty()) {
      return List.of();
    }
    List<Supplier<List<Diagnostic>>> checks =
        List.of(
            () -> ofEquations(derivations),
            () -> UnusedParameters.warning(model).stream().toList(),
            () -> NegativeValues.atTheStart(model),
            () -> NegativeValues.atTheDiseaseFreePoint(derivations));
    return checks.stream()
        .flatMap(
            check -> Work.attempt(STEPS, check).orElse(List.of()).stream().limit(MOST_OF_A_KIND))
        .toList();
  }

  private static List<Diagnostic> ofEquations(Derivations derivations) {
    Definition model = derivations.definition();
    Entries entries = new Entries(model);
    Positivity positivity = new Positivity(model, entries);
    FlowSlips transfers =
        new FlowSlips(
            model, entries, () -> Work.attempt(STEPS, derivations::infected).orElse(List.of()));
    List<Diagnostic> warnings = new ArrayList<>();
    Set<Sym> drained = new HashSet<>();
    for (State state : model.states()) {
      Optional<Entry> drain =
          warnings.size() < MOST_OF_A_KIND ? positivity.drain(state) : Optional.empty();
      if (drain.isPresent()) {
        warnings.add(
            transfers.wrongSign(drain.get()).orElseGet(() -> positivity.warning(drain.get())));
        drained.add(state.symbol());
      }
    }
    warnings.addAll(transfers.warnings(drained));
    return warnings;
  }
}
