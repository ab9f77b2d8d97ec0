package org.episym.symbolic.internal.equilibria;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.elimination.Chain;
import org.episym.symbolic.internal.elimination.Chain.Step;
import org.episym.symbolic.internal.equilibria.Family.Explicit;
import org.episym.symbolic.internal.equilibria.Family.Free;
import org.episym.symbolic.internal.equilibria.Family.Part;
import org.episym.symbolic.internal.equilibria.Family.Root;
import org.episym.symbolic.internal.equilibria.Family.Row;
import org.episym.symbolic.internal.sign.SignOracle;

/** Writes a chain as a reader would want it: short formulas, and when they are positive. */
final class FamilyBuilder {
  private static final int MOST_ROWS = 16;
  private static final int HIGHEST_DEGREE = 10;
  private static final int LONGEST_POLYNOMIAL = 30_000;
  private static final int LONGEST_CONDITION = 250;

  /** A formula in the parameters alone is preferred unless it is longer by more than this. */
  private static final int WORTH_OF_A_CLOSED_FORM = 3;

  private Thresholds thresholds;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Sym, Expr> point = new LinkedHashMap<>();
  private final Map<Sym, Expr> closedForms = new LinkedHashMap<>();
  private final List<Inequality> conditions = new ArrayList<>();

  /** What must be positive for the unknowns that are kept by name to exist. */
  private final List<Expr> prerequisites = new ArrayList<>();

  private final SignOracle assumed;
  private SignOracle known;

  private FamilyBuilder(Thresholds thresholds, SignOracle known) {
    this.thresholds = thresholds;
    this.assumed = known;
    this.known = known;
  }

  /** Empty if the chain is proved never to have a positive solution. */
  static Optional<Family> of(
      Chain chain, Map<Sym, Expr> forces, EquilibriumSystem system, Thresholds thresholds) {
    FamilyBuilder builder = new FamilyBuilder(thresholds, SignOracle.of(system.model()));
    for (Step step : chain.steps()) {
      if (step.degree() > 1
          && (step.degree() > HIGHEST_DEGREE
              || Walk.printedSize(step.equation()) > LONGEST_POLYNOMIAL)) {
        throw Underivable.tooLarge(
            "the equations reduce to a polynomial of degree "
                + step.degree()
                + " in `"
                + step.unknown()
                + "`, which is too long to write out");
      }
    }
    chain.steps().forEach(builder::add);
    if (!builder.requirePositive(system.states())) {
      return Optional.empty();
    }
    Map<Sym, Expr> coordinates = new LinkedHashMap<>();
    system
        .states()
        .forEach(state -> coordinates.put(state, builder.point.getOrDefault(state, Exprs.ZERO)));
    List<Sym> empty =
        system.states().stream().filter(state -> !builder.point.containsKey(state)).toList();
    return Optional.of(
        new Family(
            empty, builder.parts, forces, coordinates, builder.closedForms, builder.conditions));
  }

  private void add(Step step) {
    List<Expr> polynomial = step.polynomial().stream().map(Substitution.of(point)).toList();
    Sym unknown = step.unknown();
    if (step.degree() != 1) {
      parts.add(step.degree() == 0 ? new Free(unknown) : root(unknown, polynomial));
      point.put(unknown, unknown);
      return;
    }
    Expr value = Algebra.cancel(polynomial.get(0).over(polynomial.get(1)).negate());
    Expr stepwise =
        Algebra.factor(step.polynomial().get(0).over(step.polynomial().get(1)).negate());
    Expr closed = Algebra.cancel(Substitution.of(closedForms).apply(value));
    Expr shortest =
        Walk.printedSize(closed) <= Walk.printedSize(value) + WORTH_OF_A_CLOSED_FORM
            ? closed
            : value;
    boolean hopeless =
        Walk.printedSize(shortest) > LONGEST_CONDITION
            && !stepwise.equals(value)
            && step.positive();
    Expr whole = hopeless ? stepwise : thresholds.rewritten(shortest, known);
    boolean brief = Walk.printedSize(whole) <= Walk.printedSize(stepwise) + WORTH_OF_A_CLOSED_FORM;
    parts.add(new Explicit(unknown, brief ? whole : stepwise));
    if (step.kept()) {
      closedForms.put(unknown, closed);
      prerequisites.add(closed);
    }
    point.put(unknown, step.kept() ? unknown : value);
  }

  private Root root(Sym unknown, List<Expr> raw) {
    int degree = raw.size() - 1;
    List<Expr> polynomial = raw.stream().map(c -> thresholds.rewritten(c, known)).toList();
    int leading = known.sign(raw.get(degree));
    boolean reversed =
        leading == 0
            ? thresholds
                .condition(raw.get(0), known)
                .filter(side -> side.smaller().isOne())
                .isPresent()
            : leading < 0;
    if (reversed) {
      polynomial = raw.stream().map(c -> thresholds.rewritten(c.negate(), known)).toList();
    }
    List<Expr> signed = raw.stream().map(c -> reversed ? c.negate() : c).toList();
    Root root = new Root(unknown, polynomial, table(signed));
    if (root.isDecidedByConstant()) {
      prerequisites.add(signed.get(0).negate());
    }
    thresholds = thresholds.along(root);
    return root;
  }

  private List<Row> table(List<Expr> polynomial) {
    List<List<Integer>> choices = new ArrayList<>();
    for (Expr coefficient : polynomial) {
      int sign = known.sign(coefficient);
      choices.add(sign != 0 || coefficient.isZero() ? List.of(sign) : List.of(1, -1));
    }
    if (choices.stream().filter(signs -> signs.size() > 1).count()
        > Integer.numberOfTrailingZeros(MOST_ROWS)) {
      return List.of();
    }
    Optional<Inequality> side = thresholds.condition(polynomial.get(0), known);
    List<Row> rows = new ArrayList<>();
    for (List<Integer> signs : Descartes.patterns(choices)) {
      SignOracle row = known;
      for (int k = 0; k < signs.size(); k++) {
        row =
            choices.get(k).size() > 1
                ? row.andPositive(polynomial.get(k).times(Exprs.number(signs.get(k))))
                : row;
      }
      if (!row.isImpossible()) {
        rows.add(
            new Row(
                signs,
                side.map(s -> signs.get(0) > 0 ? s : s.reversed()),
                Descartes.rootCounts(signs)));
      }
    }
    return rows;
  }

  /** Collects conditions, the simplest first so that they may settle factors of the others. */
  private boolean requirePositive(List<Sym> states) {
    List<Expr> pending = new ArrayList<>();
    for (Expr value : prerequisites) {
      pending.add(known.deciding(value));
    }
    int drivers = pending.size();
    List<Inequality> unwritten = new ArrayList<>();
    for (Sym state : states) {
      Expr deciding = known.deciding(point.getOrDefault(state, Exprs.ONE));
      if (Walk.printedSize(deciding) > LONGEST_CONDITION
          && point.values().stream().anyMatch(Sym.class::isInstance)) {
        unwritten.add(new Inequality(state, Exprs.ZERO));
      } else {
        pending.add(deciding);
      }
    }
    pending
        .subList(drivers, pending.size())
        .sort(
            Comparator.comparing((Expr e) -> Exprs.factors(Exprs.withoutCoefficient(e)).size())
                .thenComparing(Walk::printedSize));
    List<Expr> needed = new ArrayList<>();
    for (Expr expr : pending) {
      Expr rest = known.deciding(expr);
      if (rest.equals(Exprs.MINUS_ONE) || rest.isZero()) {
        return false;
      } else if (!rest.isOne()) {
        needed.add(rest);
        known = known.andPositive(rest);
      }
    }
    describe(needed);
    conditions.addAll(unwritten);
    return (needed.size() < 2 || !known.isImpossible())
        && parts.stream().noneMatch(FamilyBuilder::hasNoRoot);
  }

  private static boolean hasNoRoot(Part part) {
    return part instanceof Root root
        && !root.table().isEmpty()
        && root.table().stream().allMatch(row -> row.roots().equals(List.of(0)));
  }

  /** Drops what the later conditions imply, and puts the rest in terms of R0 where it can. */
  private void describe(List<Expr> needed) {
    Substitution closed = Substitution.of(closedForms);
    for (int k = needed.size() - 1; k >= 0 && needed.size() > 1; k--) {
      List<Expr> others = new ArrayList<>(needed);
      Expr one = others.remove(k);
      if (assumed.andPositive(others).sign(one) > 0) {
        needed.remove(k);
      }
    }
    SignOracle earlier = assumed;
    for (Expr expr : needed) {
      conditions.add(
          thresholds
              .condition(closed.apply(expr), earlier)
              .orElseGet(() -> Inequality.positive(expr)));
      earlier = earlier.andPositive(closed.apply(expr));
    }
  }
}
