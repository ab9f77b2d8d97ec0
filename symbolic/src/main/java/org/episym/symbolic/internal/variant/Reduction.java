package org.episym.symbolic.internal.variant;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.model.Definition;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.symja.Limits;

/**
 * Whether a variant holds its base as a special case: with the new states empty and some new
 * parameters set, the base's states have the base's equations and the new states stay empty.
 *
 * @param residues with every new parameter at 0, each state's rate less its rate in the base, where
 *     that is not 0; {@link Exprs#UNDEFINED} where a new parameter divides
 * @param settings as few settings, to 0 or else to 1, as make the variant its base; absent if none
 *     do
 */
public record Reduction(Map<Sym, Expr> residues, Optional<Map<Sym, Expr>> settings) {
  private static final int MOST_PARAMETERS_TO_COMBINE = 6;

  public static Reduction of(Definition base, Definition variant) {
    Changes changes = new Changes(base, variant);
    List<Sym> parameters = changes.newParameters();
    Map<Sym, Expr> gaps = gaps(base, variant, changes.newStates());
    int combinations = parameters.size() <= MOST_PARAMETERS_TO_COMBINE ? 1 << parameters.size() : 1;
    Optional<Map<Sym, Expr>> settings =
        IntStream.range(0, combinations)
            .boxed()
            .sorted(Comparator.comparingInt(Integer::bitCount))
            .map(ones -> setting(parameters, ones))
            .filter(
                setting -> changes.droppedStates().isEmpty() && residues(gaps, setting).isEmpty())
            .findFirst()
            .map(setting -> fewest(gaps, setting));
    return new Reduction(residues(gaps, setting(parameters, 0)), settings);
  }

  /** A new parameter whose growth without bound takes the variant's R0 to the base's. */
  public static Optional<Sym> inTheLimit(Derivations base, Derivations variant) {
    Definition model = variant.definition();
    Expr before = base.reproduction().r0();
    Expr after = variant.reproduction().r0();
    if (Changes.same(before, after)) {
      return Optional.empty();
    }
    return new Changes(base.definition(), model)
        .newParameters().stream()
            .filter(parameter -> model.range(parameter).high().isEmpty())
            .filter(
                parameter ->
                    Limits.plain(after, parameter, model::range)
                        .filter(limit -> Changes.same(limit, before))
                        .isPresent())
            .findFirst();
  }

  private static Map<Sym, Expr> gaps(Definition base, Definition variant, List<Sym> newStates) {
    Substitution emptied = Substitution.of(setting(newStates, 0));
    Map<Sym, Expr> before = base.field().byState();
    Map<Sym, Expr> gaps = variant.field().byState();
    gaps.replaceAll(
        (state, rate) -> emptied.apply(rate).minus(before.getOrDefault(state, Exprs.ZERO)));
    return gaps;
  }

  /** Each symbol at 1 if its bit is set, and else at 0. */
  private static Map<Sym, Expr> setting(List<Sym> symbols, int ones) {
    Map<Sym, Expr> setting = new LinkedHashMap<>();
    for (int k = 0; k < symbols.size(); k++) {
      setting.put(symbols.get(k), BigInteger.valueOf(ones).testBit(k) ? Exprs.ONE : Exprs.ZERO);
    }
    return setting;
  }

  private static Map<Sym, Expr> residues(Map<Sym, Expr> gaps, Map<Sym, Expr> setting) {
    Substitution set = Substitution.of(setting);
    Map<Sym, Expr> residues = new LinkedHashMap<>(gaps);
    residues.replaceAll((state, gap) -> set.apply(gap));
    residues.values().removeIf(residue -> Changes.same(residue, Exprs.ZERO));
    return residues;
  }

  private static Map<Sym, Expr> fewest(Map<Sym, Expr> gaps, Map<Sym, Expr> setting) {
    Map<Sym, Expr> kept = setting;
    List<Sym> parameters = new ArrayList<>(setting.keySet());
    Collections.reverse(parameters);
    for (Sym parameter : parameters) {
      Map<Sym, Expr> fewer = new LinkedHashMap<>(kept);
      fewer.remove(parameter);
      kept = residues(gaps, fewer).isEmpty() ? fewer : kept;
    }
    return kept;
  }
}
