package org.episym.symbolic.internal.equilibria;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.Scope;
import org.episym.core.internal.model.VectorField;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.elimination.Atoms;
import org.episym.symbolic.internal.sign.Signs;

/**
 * The system with each force of infection as a further unknown. Given the forces, the equations are
 * linear in the states and have a positive solution, which is how such models are solved by hand.
 *
 * @param definitions each force, as the model writes it
 */
record Forces(VectorField system, Map<Sym, Expr> definitions) {
  private static final int MOST_FORCES = 3;

  /**
   * Throws {@link Underivable} unless each nonlinear term is a state's own loss.
   *
   * @param original its last unknown is the one to keep
   * @param taken names that a force may not be given
   */
  static Forces of(VectorField original, Scope taken, Function<Sym, Range> ranges) {
    List<Sym> states = original.states();
    Map<Sym, Map<Expr, Expr>> rows = new LinkedHashMap<>();
    original.byState().forEach((state, rate) -> rows.put(state, Atoms.of(rate, states)));
    Map<Sym, Map<Expr, Expr>> written = new HashMap<>(rows);
    Substitution stages = Substitution.of(mergeStages(rows, states, ranges));
    Map<Sym, Expr> shown = new LinkedHashMap<>();
    Map<Expr, Expr> rewritten = new HashMap<>();
    Map<Expr, Sym> forces = new LinkedHashMap<>();
    Map<Sym, Expr> definitions = new LinkedHashMap<>();
    Set<Sym> drivers = new LinkedHashSet<>();
    for (Sym donor :
        reversed(states).stream()
            .sorted(
                Comparator.comparing(
                    x -> !written.getOrDefault(x, Map.of()).containsKey(Exprs.ONE)))
            .toList()) {
      Objects.requireNonNull(rows.get(donor))
          .forEach(
              (atom, coefficient) -> {
                Expr force = atom.over(donor);
                if (Atoms.isLinear(atom)
                    || !Exprs.factors(atom).contains(donor)
                    || Signs.of(coefficient, ranges).orElse(0) >= 0) {
                  return;
                }
                List<Sym> sources = states.stream().filter(Walk.symbols(force)::contains).toList();
                if (sources.size() == 1) {
                  drivers.addAll(sources);
                  rewritten.put(atom, atom);
                  return;
                }
                Expr whole =
                    asWritten(written.getOrDefault(donor, Map.of()), atom, stages, states)
                        .over(donor);
                Sym symbol =
                    forces.computeIfAbsent(
                        force, f -> name(whole, original, definitions.keySet(), taken));
                shown.putIfAbsent(symbol, whole);
                definitions.putIfAbsent(symbol, force.times(coefficient.negate()));
                rewritten.put(
                    atom, atom.times(symbol).over(Objects.requireNonNull(definitions.get(symbol))));
              });
    }
    return new Forces(assemble(rows, rewritten, drivers, definitions), shown);
  }

  /** The losses in an equation that became one atom when stages were merged. */
  private static Expr asWritten(
      Map<Expr, Expr> row, Expr merged, Substitution stages, List<Sym> states) {
    Map<Expr, Expr> losses = new LinkedHashMap<>(row);
    losses.keySet().removeIf(atom -> !Atoms.of(stages.apply(atom), states).containsKey(merged));
    return Atoms.sum(losses).negate();
  }

  private static VectorField assemble(
      Map<Sym, Map<Expr, Expr>> rows,
      Map<Expr, Expr> rewritten,
      Set<Sym> drivers,
      Map<Sym, Expr> definitions) {
    Map<Sym, Expr> rates = new LinkedHashMap<>();
    List<Sym> states = List.copyOf(rows.keySet());
    for (Sym state : states.stream().sorted(Comparator.comparing(drivers::contains)).toList()) {
      List<Expr> terms = new ArrayList<>();
      Objects.requireNonNull(rows.get(state))
          .forEach(
              (atom, coefficient) -> {
                if (definitions.size() > MOST_FORCES
                    || !(Atoms.isLinear(atom) || rewritten.containsKey(atom))) {
                  throw new Underivable("the equations are not linear once the forces are known");
                }
                terms.add(coefficient.times(rewritten.getOrDefault(atom, atom)));
              });
      rates.put(state, Exprs.sum(terms));
    }
    for (Sym force : reversed(List.copyOf(definitions.keySet()))) {
      rates.put(force, force.minus(Objects.requireNonNull(definitions.get(force))));
    }
    return new VectorField(List.copyOf(rates.keySet()), List.copyOf(rates.values()));
  }

  /**
   * Where an equation makes two states proportional, writes one through the other in all the other
   * equations, so that forces which are proportional become one.
   */
  private static Map<Sym, Expr> mergeStages(
      Map<Sym, Map<Expr, Expr>> rows, List<Sym> states, Function<Sym, Range> ranges) {
    Map<Sym, Expr> stages = new LinkedHashMap<>();
    List<Sym> unused = new ArrayList<>(states);
    for (int k = 0; k < unused.size(); k++) {
      Map<Expr, Expr> row = Objects.requireNonNull(rows.get(unused.get(k)));
      List<Sym> pair = states.stream().filter(row::containsKey).toList();
      if (row.size() == 2
          && pair.size() == 2
          && row.values().stream().allMatch(c -> Signs.of(c, ranges).isPresent())) {
        Expr ratio =
            row.getOrDefault(pair.get(1), Exprs.ZERO)
                .over(row.getOrDefault(pair.get(0), Exprs.ONE));
        Substitution merge =
            Substitution.of(Map.of(pair.get(0), ratio.negate().times(pair.get(1))));
        stages.replaceAll((state, value) -> merge.apply(value));
        stages.put(pair.get(0), merge.apply(pair.get(0)));
        unused.remove(k);
        unused.forEach(
            state ->
                rows.computeIfPresent(
                    state, (x, old) -> Atoms.of(merge.apply(Atoms.sum(old)), states)));
        k = -1;
      }
    }
    return stages;
  }

  /** The model's own name for this force if it has one, and otherwise a lambda that is free. */
  private static Sym name(Expr force, VectorField original, Set<Sym> earlier, Scope taken) {
    for (Expr node : Walk.nodes(original.rates())) {
      if (node instanceof Named named && Algebra.isZero(named.minus(force))) {
        return new Sym(named.name(), Sym.Kind.INTERNAL);
      }
    }
    return Stream.iterate(0, k -> k + 1)
        .map(k -> new Sym(k == 0 ? "lambda" : "lambda_" + k, Sym.Kind.INTERNAL))
        .filter(symbol -> !taken.declares(symbol.name()) && !earlier.contains(symbol))
        .findFirst()
        .orElseThrow();
  }

  private static List<Sym> reversed(List<Sym> symbols) {
    List<Sym> reversed = new ArrayList<>(symbols);
    Collections.reverse(reversed);
    return reversed;
  }
}
