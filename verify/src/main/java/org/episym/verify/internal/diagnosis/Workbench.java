package org.episym.verify.internal.diagnosis;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.syntax.Syntax;
import org.episym.verify.internal.claim.Problem;
import org.jspecify.annotations.Nullable;

/** What the searches within one claim share. */
final class Workbench {
  private static final int FEWEST_POINTS = 24;
  private static final int MOST_POINTS = 120;

  private final Leaves leaves;
  private final Atoms atoms;
  private final Set<String> fixedAbbreviations;
  private @Nullable Monomials monomials;

  /**
   * @param bindings the formulas that states stand for, if the slip is sought in a point
   */
  Workbench(Problem problem, List<Syntax> sides, Map<String, Syntax> bindings) {
    Definition model = problem.model();
    int symbols = model.scope().symbols().size() + model.states().size();
    leaves =
        new Leaves(
            problem.frame(),
            Points.of(problem, Math.min(FEWEST_POINTS + 2 * symbols, MOST_POINTS)),
            bindings);
    atoms = new Atoms(leaves, sides, problem.endemic());
    fixedAbbreviations = Abbreviations.ofEquations(model);
  }

  Leaves leaves() {
    return leaves;
  }

  Atoms atoms() {
    return atoms;
  }

  Monomials monomials() {
    if (monomials == null) {
      monomials = new Monomials(atoms.factors(), leaves);
    }
    return monomials;
  }

  /** Not the model's own definitions, and not a side that is nothing but a derived quantity. */
  boolean mayEdit(Site site) {
    return Double.isFinite(site.penalty())
        && !Build.isFresh(site.syntax())
        && !fixedAbbreviations.contains(site.let())
        && !isAlias(site);
  }

  /** An abbreviation such as {@code let Y_e = @endemic[Y]} is a name, and no formula. */
  private boolean isAlias(Site site) {
    return site.parent() == null
        && site.syntax() instanceof Syntax.Derived
        && !site.let().isEmpty();
  }
}
