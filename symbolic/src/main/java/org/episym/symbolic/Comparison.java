package org.episym.symbolic;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.library.Bridge;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.variant.Changes;
import org.episym.symbolic.internal.variant.Effect;
import org.episym.symbolic.internal.variant.Reduction;

/**
 * A variant beside its base, with each shared parameter at one value in both. Formulas have the
 * variant's values.
 */
public final class Comparison {
  /** What the variant does to R0, over all parameters in range. */
  public enum EffectOnR0 {
    /** Proved equal. */
    UNCHANGED,
    /** Proved lower. */
    LOWER,
    /** Proved higher. */
    HIGHER,
    /** Proved lower or equal. */
    NOT_HIGHER,
    /** Proved higher or equal. */
    NOT_LOWER,
    /** Either, as the parameters have it. */
    DEPENDS,
    /** Nothing is proved. */
    UNDECIDED
  }

  private final Results base;
  private final Results variant;

  private Comparison(Model base, Model variant) {
    this.base = new Results(base);
    this.variant = new Results(variant);
  }

  /**
   * Compares two models.
   *
   * @param base the model to start from
   * @param variant a model with the same names for the same things
   * @return the comparison
   */
  public static Comparison of(Model base, Model variant) {
    return new Comparison(base, variant);
  }

  /** {@return the variant's rate less the base's, for each state whose terms differ} */
  public Map<String, Formula> changes() {
    return variant.get(
        all -> {
          Map<Sym, Expr> changes = new LinkedHashMap<>();
          for (Changes.Equation equation :
              new Changes(base().definition(), all.definition()).equations()) {
            changes.put(
                equation.state(), equation.added().minus(Substitution.open(equation.removed())));
          }
          return Bridge.formulas(variant.model(), changes);
        });
  }

  /** {@return the variant's R0 over the base's} */
  public Formula ratio() {
    return variant.formula(
        all -> all.reproduction().r0().over(Substitution.open(base().reproduction().r0())));
  }

  /** {@return how the variant's R0 stands to the base's} */
  public EffectOnR0 effect() {
    Effect effect = variant.get(all -> Effect.of(base(), all));
    if (effect instanceof Effect.Always always) {
      return switch (always.order()) {
        case EQUAL -> EffectOnR0.UNCHANGED;
        case LOWER -> EffectOnR0.LOWER;
        case HIGHER -> EffectOnR0.HIGHER;
        case NOT_HIGHER -> EffectOnR0.NOT_HIGHER;
        case NOT_LOWER -> EffectOnR0.NOT_LOWER;
      };
    }
    return effect instanceof Effect.Sampled sampled
            && (sampled.lower() == 0 || sampled.higher() == 0)
        ? EffectOnR0.UNDECIDED
        : EffectOnR0.DEPENDS;
  }

  /**
   * {@return where the effect depends, a formula that is positive exactly where the variant raises
   * R0, if one was found}
   */
  public Optional<Formula> margin() {
    return variant.get(all -> Effect.of(base(), all)) instanceof Effect.Depends depends
        ? Optional.of(variant.formula(all -> depends.larger().minus(depends.smaller())))
        : Optional.empty();
  }

  /**
   * {@return the values of new parameters that, with the new states empty, give the base; empty if
   * no setting to 0 or 1 does}
   */
  public Optional<Map<String, Formula>> reduction() {
    return variant
        .get(all -> Reduction.of(base().definition(), all.definition()))
        .settings()
        .map(settings -> Bridge.formulas(variant.model(), settings));
  }

  private Derivations base() {
    return base.get(all -> all);
  }
}
