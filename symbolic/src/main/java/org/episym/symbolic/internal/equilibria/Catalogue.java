package org.episym.symbolic.internal.equilibria;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.elimination.Decomposition;
import org.episym.symbolic.internal.sign.Fact;

/** All equilibria of a model as formulas, face by face of the non-negative orthant. */
public final class Catalogue {
  /** The least and the most endemic equilibria that there are where a condition holds. */
  public record Tally(Inequality condition, int least, int most) {}

  /**
   * The equilibria at which just some states are zero.
   *
   * @param coincidences expressions at whose zeros there may be others
   */
  public record Face(List<Family> families, List<Expr> coincidences) {}

  private final EquilibriumSystem system;
  private final Thresholds thresholds;

  public Catalogue(Derivations derivations, EquilibriumSystem system) {
    this.system = system;
    this.thresholds = new Thresholds(derivations);
  }

  public Thresholds thresholds() {
    return thresholds;
  }

  /** The sets of states that may be zero together, larger ones first. */
  public List<Set<Sym>> emptySets() {
    return system.faces();
  }

  public Face face(Set<Sym> empty) {
    EquilibriumSystem.Eliminated found =
        empty.isEmpty() ? system.eliminated() : system.eliminate(empty);
    return new Face(
        found.decomposition().chains().stream()
            .flatMap(chain -> FamilyBuilder.of(chain, found.forces(), system, thresholds).stream())
            .toList(),
        found.decomposition().provisos().stream()
            .map(Decomposition.Proviso::nonZero)
            .distinct()
            .toList());
  }

  /** With conserved totals held fixed. */
  public List<LocalStability> stability(Family family) {
    return Linearisation.of(family, system, thresholds);
  }

  /** What can be proved of the number of endemic equilibria on each side of R0 = 1. */
  public List<Tally> tallies() {
    List<Tally> tallies = new ArrayList<>();
    for (Inequality side : thresholds.sides()) {
      Counts.bounds(
              system, List.of(new Fact(thresholds.margin(side), Fact.Sign.POSITIVE)), system::range)
          .ifPresent(bounds -> tallies.add(new Tally(side, bounds.least(), bounds.most())));
    }
    return tallies;
  }
}
