package org.episym.verify.internal.crosscheck;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.solve.Trials;

/**
 * Repeats the derivations in numbers, by Hipparchus' automatic differentiation and eigenvalues, and
 * on request by Symja. Round-off can spoil one point, but a wrong formula is wrong at nearly all,
 * so a disagreement is reported only if it is the same at every point tried.
 */
public final class CrossCheck {
  /** The quantities that can be checked. */
  public static final List<String> QUANTITIES =
      List.of("J", "dfe", "R0", "critical", "w", "v", "a", "b", "adjoint", "optimal");

  private static final int POINTS_THAT_MUST_DISAGREE = 3;
  private static final int POINTS_TRIED = 40;
  private static final long STEPS_FOR_A_QUANTITY = 20_000_000;

  private final Derivations derivations;
  private final Trials trials;
  private final int firstPoint;
  private final List<String> agreed = new ArrayList<>();
  private final List<Disagreement> disagreements = new ArrayList<>();

  private CrossCheck(Derivations derivations, long seed) {
    this.derivations = derivations;
    this.trials = new Trials(derivations.definition());
    this.firstPoint = 1 + POINTS_TRIED * Math.floorMod(seed, 1_000_000);
  }

  public static List<Disagreement> of(Derivations derivations, long seed, boolean secondOpinion) {
    return of(derivations, QUANTITIES, seed, secondOpinion);
  }

  /** Checks these quantities; one that cannot be derived or evaluated is passed over. */
  public static List<Disagreement> of(
      Derivations derivations, Collection<String> quantities, long seed, boolean secondOpinion) {
    return run(derivations, quantities, seed, secondOpinion).disagreements();
  }

  /** As {@link #of}, and also tells what was found to agree. */
  public static CrossCheck run(
      Derivations derivations, Collection<String> quantities, long seed, boolean secondOpinion) {
    CrossCheck check = new CrossCheck(derivations, seed);
    for (String quantity : QUANTITIES) {
      if (quantities.contains(quantity)) {
        Work.attempt(STEPS_FOR_A_QUANTITY, () -> check.inNumbers(quantity));
        if (secondOpinion) {
          Work.attempt(STEPS_FOR_A_QUANTITY, () -> check.bySymja(quantity));
        }
      }
    }
    return check;
  }

  public List<String> agreed() {
    return List.copyOf(agreed);
  }

  public List<Disagreement> disagreements() {
    return List.copyOf(disagreements);
  }

  private boolean inNumbers(String quantity) {
    List<String> details = new ArrayList<>();
    for (int k = 0; k <= POINTS_TRIED && details.size() < POINTS_THAT_MUST_DISAGREE; k++) {
      try {
        Optional<String> detail = compare(quantity, new Probe(derivations.definition(), point(k)));
        if (detail.isEmpty()) {
          return agreed.add(quantity);
        }
        details.add(detail.get());
      } catch (Undefined unsuitable) {
        Work.spend(1);
      }
    }
    return details.size() == POINTS_THAT_MUST_DISAGREE
        && disagreements.add(new Disagreement(quantity, details.get(0)));
  }

  /** Random points first, since the file's values are often badly scaled or special. */
  private Evaluator point(int number) {
    int index = number == POINTS_TRIED ? 0 : firstPoint + number;
    return new Evaluator(
        symbol -> trials.value(symbol, index).orElseThrow(() -> new Undefined("no value")),
        Real.DIGITS);
  }

  private Optional<String> compare(String quantity, Probe probe) {
    NumericRoute route = new NumericRoute(derivations, probe);
    return switch (quantity) {
      case "J" -> route.jacobian();
      case "dfe" -> route.diseaseFree();
      case "R0" -> route.r0();
      case "critical" -> route.critical();
      case "w" -> route.nullVector(false);
      case "v" -> route.nullVector(true);
      case "a" -> route.coefficient(true);
      case "b" -> route.coefficient(false);
      case "adjoint" -> route.adjoints();
      default -> route.optimal();
    };
  }

  private boolean bySymja(String quantity) {
    for (int k = 0; k <= POINTS_TRIED; k++) {
      try {
        new SymjaRoute(derivations, point(k))
            .compare(quantity)
            .ifPresent(detail -> disagreements.add(new Disagreement(quantity, detail)));
        return true;
      } catch (Undefined unsuitable) {
        Work.spend(1);
      }
    }
    return false;
  }
}
