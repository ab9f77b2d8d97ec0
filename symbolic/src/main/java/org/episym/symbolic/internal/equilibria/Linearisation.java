package org.episym.symbolic.internal.equilibria;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Determinants;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.equilibria.LocalStability.Check;
import org.episym.symbolic.internal.equilibria.LocalStability.Status;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.symbolic.internal.stability.Hurwitz;

/** Works out {@link LocalStability} at a family of equilibria. */
final class Linearisation {
  private static final long STEPS_PER_FORMULA = 400_000;
  private static final int LARGEST_BLOCK = 6;
  private static final int LONGEST_COEFFICIENT = 250;
  private static final int LONGEST_BLOCK = 300;
  private static final int LONGEST_CONDITION = 60;
  private static final int WORTH_OF_A_CLOSED_FORM = 12;

  private final Thresholds thresholds;
  private final Knowledge known;

  /** Boundary equilibria are short enough to be put in, even at some cost in length. */
  private final int generosity;

  /**
   * Ways to write a formula: in the states, with the plainly positive ones put in, and with all.
   */
  private final List<Substitution> forms;

  private Linearisation(Family family, EquilibriumSystem system, Thresholds thresholds) {
    this.thresholds = thresholds;
    this.generosity = family.empty().isEmpty() ? 1 : 2;
    this.known =
        new Knowledge(family.conditions().stream().map(thresholds::margin).toList(), system::range);
    Map<Sym, Expr> all = new LinkedHashMap<>(family.coordinates());
    all.replaceAll((state, value) -> Substitution.of(family.closedForms()).apply(value));
    all.values()
        .removeIf(
            value -> Walk.symbols(value).stream().anyMatch(x -> x.kind() == Sym.Kind.INTERNAL));
    Map<Sym, Expr> plain = new LinkedHashMap<>(all);
    plain.values().removeIf(value -> Signs.of(value, system::range).isEmpty());
    this.forms =
        Stream.of(Map.<Sym, Expr>of(), plain, all).distinct().map(Substitution::of).toList();
  }

  static List<LocalStability> of(Family family, EquilibriumSystem system, Thresholds thresholds) {
    Linearisation analysis = new Linearisation(family, system, thresholds);
    Matrix jacobian = analysis.simplified(system, Set.copyOf(family.empty()));
    return jacobian.blocks().stream()
        .sorted(Comparator.comparing(indices -> indices.get(0)))
        .map(
            indices ->
                analysis.block(
                    indices.stream().map(system.independent()::get).toList(),
                    jacobian.select(indices, indices)))
        .toList();
  }

  /** Where a diagonal entry's sign is not plain, the state's own equation may make it so. */
  private Matrix simplified(EquilibriumSystem system, Set<Sym> empty) {
    Matrix raw = system.jacobian().map(Faces.emptying(empty));
    if (raw.entries().contains(Exprs.UNDEFINED)) {
      throw new Underivable("the equations have no derivative there");
    }
    return Matrix.of(
        raw.rows(),
        raw.columns(),
        (i, j) -> {
          Expr entry = Algebra.cancel(raw.get(i, j));
          Sym state = system.independent().get(i);
          if (i != j || empty.contains(state) || isPlain(entry)) {
            return entry;
          }
          Expr other =
              Algebra.cancel(
                  entry.minus(Faces.emptying(empty).apply(system.rate(state)).over(state)));
          return isPlain(other) ? other : entry;
        });
  }

  private boolean isPlain(Expr expr) {
    return expr.isZero() || Signs.of(expr, known.ranges()).isPresent();
  }

  private LocalStability block(List<Sym> states, Matrix block) {
    if (block.rows() > LARGEST_BLOCK
        || block.entries().stream().mapToInt(Walk::printedSize).sum() > LONGEST_BLOCK) {
      return new LocalStability(states, List.of(), List.of());
    }
    List<Expr> raw = Hurwitz.factors(block).get(0).coefficients();
    List<Expr> coefficients = new ArrayList<>();
    for (Expr coefficient : raw) {
      Optional<Expr> shown =
          shortest(coefficient).filter(c -> Walk.printedSize(c) <= LONGEST_COEFFICIENT);
      if (shown.isEmpty()) {
        return new LocalStability(states, List.of(), List.of());
      }
      coefficients.add(shown.get());
    }
    List<Check> checks = new ArrayList<>();
    for (Expr condition : Hurwitz.conditions(raw)) {
      boolean constantTerm = condition.equals(raw.get(raw.size() - 1));
      int sign = sign(condition, known);
      if (sign != 0) {
        checks.add(new Check(sign > 0 ? Status.HOLDS : Status.FAILS, Optional.empty()));
      } else if (!constantTerm && isDecidedByDeterminant(block)) {
        checks.add(new Check(Status.FOLLOWS, Optional.empty()));
      } else {
        checks.add(
            new Check(
                Status.OPEN, raw.contains(condition) ? equivalent(condition) : Optional.empty()));
      }
    }
    return new LocalStability(states, coefficients, checks);
  }

  private Optional<Expr> shortest(Expr coefficient) {
    Optional<Expr> best = Optional.empty();
    for (Substitution form : forms) {
      Optional<Expr> next =
          Work.attempt(
              STEPS_PER_FORMULA, () -> thresholds.rewritten(form.apply(coefficient), known));
      int allowed =
          best.map(Walk::printedSize).orElse(LONGEST_COEFFICIENT) * generosity
              + WORTH_OF_A_CLOSED_FORM;
      if (next.isEmpty()) {
        break;
      }
      best = Walk.printedSize(next.get()) <= allowed ? next : best;
    }
    return best;
  }

  private int sign(Expr expr, Knowledge given) {
    for (Substitution form : forms) {
      Optional<Expr> written =
          Work.attempt(STEPS_PER_FORMULA, () -> Algebra.cancel(form.apply(expr)));
      int sign = written.map(e -> e.isZero() ? -1 : given.map(form).sign(e)).orElse(0);
      if (sign != 0 || written.isEmpty()) {
        return sign;
      }
    }
    return 0;
  }

  /**
   * A matrix with no negative entry off its diagonal is stable exactly when the leading principal
   * minors of its negative are positive. If the others always are, the determinant decides.
   */
  private boolean isDecidedByDeterminant(Matrix block) {
    List<Integer> all = IntStream.range(0, block.rows()).boxed().toList();
    for (int i : all) {
      if (all.stream()
          .anyMatch(
              j -> j != i && !block.get(i, j).isZero() && sign(block.get(i, j), known) <= 0)) {
        return false;
      }
    }
    Matrix negative = block.map(Expr::negate);
    return all.stream()
        .map(left -> all.stream().filter(i -> !i.equals(left)).toList())
        .anyMatch(
            rest ->
                IntStream.rangeClosed(1, rest.size())
                    .mapToObj(order -> rest.subList(0, order))
                    .allMatch(
                        leading ->
                            sign(Determinants.of(negative.select(leading, leading)), known) > 0));
  }

  private Optional<Inequality> equivalent(Expr condition) {
    Substitution closed = forms.get(forms.size() - 1);
    return thresholds
        .condition(closed.apply(condition), known.map(closed))
        .or(
            () ->
                shortest(condition)
                    .flatMap(form -> Work.attempt(STEPS_PER_FORMULA, () -> known.deciding(form)))
                    .filter(deciding -> Walk.printedSize(deciding) <= LONGEST_CONDITION)
                    .map(Inequality::positive));
  }
}
