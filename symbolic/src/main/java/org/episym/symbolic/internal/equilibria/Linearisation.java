package org.episym.symbolic.internal.equilibria;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Determinants;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.equilibria.LocalStability.Check;
import org.episym.symbolic.internal.equilibria.LocalStability.Status;
import org.episym.symbolic.internal.sign.SignOracle;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.symbolic.internal.stability.Hurwitz;

/** Works out {@link LocalStability} at a family of equilibria. */
final class Linearisation {
  private static final long STEPS_PER_FORMULA = 400_000;
  private static final int LARGEST_BLOCK = 6;
  private static final int LONGEST_COEFFICIENT = 150;
  private static final int LARGEST_BY_ENTRIES = 4;
  private static final int LONGEST_BLOCK = 160;
  private static final int LONGEST_CONDITION = 60;
  private static final int WORTH_OF_A_CLOSED_FORM = 12;

  private final Thresholds thresholds;
  private final SignOracle known;
  private final Sequence names;

  /** Boundary equilibria are short enough to be put in, even at some cost in length. */
  private final int generosity;

  /**
   * Ways to write a formula: in the states, with the plainly positive ones put in, and with all.
   */
  private final List<Substitution> forms;

  private Linearisation(Family family, EquilibriumSystem system, Thresholds thresholds) {
    this.thresholds = thresholds;
    this.names = Sequence.free("j", LARGEST_BY_ENTRIES * LARGEST_BY_ENTRIES + 1, system.model());
    this.generosity = family.empty().isEmpty() ? 1 : 2;
    this.known =
        SignOracle.of(system.model())
            .andPositive(family.conditions().stream().map(thresholds::margin).toList());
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
    Set<Sym> empty = Set.copyOf(family.empty());
    Matrix raw = system.jacobian().map(Faces.emptying(empty));
    if (raw.entries().contains(Exprs.UNDEFINED)) {
      throw new Underivable("the equations have no derivative there");
    }
    Deflation deflation = Deflation.of(system.independent(), raw.map(Deflation::shortest));
    Matrix jacobian = analysis.simplified(deflation.jacobian(), system, empty);
    return jacobian.blocks().stream()
        .sorted(Comparator.comparing(indices -> indices.get(0)))
        .map(
            indices ->
                analysis.block(
                    indices.stream().map(deflation.coordinates()::get).toList(),
                    jacobian.select(indices, indices)))
        .toList();
  }

  /** Where a diagonal entry's sign is not plain, the state's own equation may make it so. */
  private Matrix simplified(Matrix raw, EquilibriumSystem system, Set<Sym> empty) {
    return Matrix.of(
        raw.rows(),
        raw.columns(),
        (i, j) -> {
          Expr entry = raw.get(i, j);
          Sym state = system.independent().get(i);
          if (i != j || empty.contains(state) || isPlain(entry)) {
            return entry;
          }
          Expr other =
              Deflation.shortest(
                  entry.minus(Faces.emptying(empty).apply(system.rate(state)).over(state)));
          return isPlain(other) ? other : entry;
        });
  }

  private boolean isPlain(Expr expr) {
    return expr.isZero() || plainSign(expr) != 0;
  }

  private int plainSign(Expr expr) {
    return Signs.of(Algebra.cancel(expr), known.ranges()).orElse(0);
  }

  private LocalStability block(List<Expr> states, Matrix block) {
    boolean brief =
        block.rows() <= LARGEST_BLOCK
            && block.entries().stream().map(Algebra::cancel).mapToInt(Walk::printedSize).sum()
                <= LONGEST_BLOCK;
    if (brief) {
      List<Expr> coefficients =
          coefficients(block).stream()
              .map(this::shortest)
              .takeWhile(c -> c.filter(e -> Walk.printedSize(e) <= LONGEST_COEFFICIENT).isPresent())
              .flatMap(Optional::stream)
              .toList();
      if (coefficients.size() == block.rows()) {
        return new LocalStability(states, Map.of(), coefficients, checks(block));
      }
    }
    if (block.rows() == 1) {
      return new LocalStability(states, Map.of(), coefficients(block), checks(block));
    }
    return block.rows() <= LARGEST_BY_ENTRIES
        ? byEntries(states, block)
        : new LocalStability(states, Map.of(), List.of(), List.of());
  }

  private static List<Expr> coefficients(Matrix block) {
    return Hurwitz.factors(block).get(0).coefficients();
  }

  /** Names each long entry, or its negative where that is positive, as papers do. */
  private LocalStability byEntries(List<Expr> states, Matrix block) {
    Map<Sym, Expr> entries = new LinkedHashMap<>();
    Set<Sym> unsigned = new HashSet<>();
    Matrix named =
        block.map(
            entry -> {
              // Expanding would open an abbreviation, and spread its quotients over many terms.
              if (Walk.printedSize(entry) <= 2
                  && Walk.nodes(entry).stream().noneMatch(Named.class::isInstance)) {
                return entry;
              }
              int sign = plainSign(entry);
              Expr size = sign < 0 ? entry.negate() : entry;
              Sym name =
                  entries.keySet().stream()
                      .filter(x -> size.equals(entries.get(x)))
                      .findFirst()
                      .orElse(new Sym(names.name(entries.size() + 1), Sym.Kind.INTERNAL));
              entries.put(name, size);
              unsigned.addAll(sign == 0 ? Set.of(name) : Set.of());
              return sign < 0 ? name.negate() : name;
            });
    Function<Sym, Range> ranges = x -> unsigned.contains(x) ? Range.REAL : known.ranges().apply(x);
    List<Expr> coefficients = coefficients(named).stream().map(Algebra::expand).toList();
    List<Check> checks = new ArrayList<>();
    for (Expr condition : Hurwitz.conditions(coefficients)) {
      int sign =
          Work.attempt(
                  STEPS_PER_FORMULA, () -> Signs.of(Algebra.cancel(condition), ranges).orElse(0))
              .orElse(0);
      checks.add(
          new Check(
              sign > 0 ? Status.HOLDS : sign < 0 ? Status.FAILS : Status.OPEN, Optional.empty()));
    }
    return new LocalStability(states, entries, coefficients, checks);
  }

  private List<Check> checks(Matrix block) {
    List<Expr> raw = coefficients(block);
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
    return checks;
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

  private int sign(Expr expr, SignOracle given) {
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
