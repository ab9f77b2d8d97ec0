package org.episym.symbolic.internal.elimination;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.episym.core.internal.expr.Components;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.VectorField;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.elimination.Decomposition.Proviso;

/**
 * Decomposes the positive solutions of a rational system into triangular chains. It splits on
 * factors, substitutes what is linear, and otherwise lowers degrees by pseudo-remainders, the steps
 * of a resultant. Wherever a leading coefficient could vanish, that is a case of its own.
 */
public final class Elimination {
  /** Which linear equations are solved first. */
  private enum Preference {
    /** Those with constant coefficients, which keeps degrees low. */
    SIMPLE,
    /** Those whose solution is plainly positive, which keeps Descartes' rule sharp. */
    POSITIVE
  }

  /** An equation that is linear in an unknown. */
  private record Pivot(
      Poly equation, Sym unknown, boolean constant, boolean safe, boolean positive) {}

  private final Map<Sym, Integer> levels;
  private final Preference preference;
  private final PolySigns signs;
  private final Map<Poly, List<Poly>> irreducibles = new HashMap<>();
  private final List<Chain> chains = new ArrayList<>();
  private final Set<Proviso> provisos = new LinkedHashSet<>();

  private Elimination(Map<Sym, Integer> levels, Preference preference, PolySigns signs) {
    this.levels = levels;
    this.preference = preference;
    this.signs = signs;
  }

  /**
   * Keeps degrees low. Throws {@link Underivable} if the equations are not algebraic.
   *
   * @param system each unknown with its equation; earlier unknowns are eliminated first
   * @param further more equations
   * @param ranges those of the unknowns must be positive
   */
  public static Decomposition simply(
      VectorField system, List<Expr> further, Function<Sym, Range> ranges) {
    List<Expr> equations = new ArrayList<>(Balances.of(system, ranges));
    equations.addAll(further);
    return of(system, equations, Preference.SIMPLE, ranges);
  }

  /** As {@link #simply}, but keeps the solved unknowns plainly positive for as long as it can. */
  public static Decomposition positively(VectorField system, Function<Sym, Range> ranges) {
    return of(system, system.rates(), Preference.POSITIVE, ranges);
  }

  private static Decomposition of(
      VectorField system,
      List<Expr> equations,
      Preference preference,
      Function<Sym, Range> ranges) {
    Elimination elimination = new Elimination(levels(system), preference, new PolySigns(ranges));
    elimination.solve(Polynomials.of(equations, system.states(), ranges));
    return new Decomposition(List.copyOf(elimination.chains), List.copyOf(elimination.provisos));
  }

  /** Numbers the subsystems so that each is driven only by those with lower numbers. */
  private static Map<Sym, Integer> levels(VectorField system) {
    List<Set<Sym>> used = system.rates().stream().map(Walk::symbols).toList();
    List<List<Integer>> blocks =
        Components.of(used.size(), (i, j) -> used.get(i).contains(system.states().get(j)));
    Map<Sym, Integer> levels = new HashMap<>();
    for (int level = 0; level < blocks.size(); level++) {
      for (int i : blocks.get(level)) {
        levels.put(system.states().get(i), level);
      }
    }
    return levels;
  }

  private void solve(Case current) {
    Work.spend(100);
    if (current.nonZero().stream().anyMatch(current::vanishes)
        || current.equations().stream().anyMatch(equation -> signs.of(equation) != 0)) {
      return;
    }
    List<List<Poly>> products = new ArrayList<>();
    for (Poly equation : current.equations().stream().sorted().toList()) {
      if (!current.vanishes(equation)) {
        products.add(doubtfulFactors(equation, current));
        if (products.get(products.size() - 1).isEmpty()) {
          return;
        }
      }
    }
    splitOnFactors(current, products);
  }

  /** The irreducible factors that may vanish. */
  private List<Poly> doubtfulFactors(Poly poly, Case current) {
    Poly rest = poly.primitive();
    for (Poly known : current.nonZero()) {
      if (known.size() > 1 && known.size() <= rest.size()) {
        rest = rest.divide(known.primitive()).orElse(rest);
      }
    }
    return irreducibles
        .computeIfAbsent(rest, p -> List.copyOf(p.factor().powers().keySet()))
        .stream()
        .filter(factor -> signs.of(factor) == 0)
        .filter(factor -> current.nonZero().stream().allMatch(p -> p.divide(factor).isEmpty()))
        .toList();
  }

  private void splitOnFactors(Case current, List<List<Poly>> products) {
    List<List<Poly>> solvable = new ArrayList<>();
    for (List<Poly> factors : products) {
      solvable.add(factors.stream().filter(f -> !current.openIn(f).isEmpty()).toList());
    }
    int impossible = solvable.indexOf(List.of());
    (impossible < 0 ? products : List.of(products.get(impossible)))
        .stream()
            .flatMap(List::stream)
            .filter(factor -> current.openIn(factor).isEmpty())
            .forEach(factor -> provisos.add(new Proviso(current.leading(), factor.toExpr())));
    if (impossible >= 0) {
      return;
    }
    Case reduced =
        current.withEquations(solvable.stream().map(Elimination::product).distinct().toList());
    List<Poly> factors = solvable.stream().filter(f -> f.size() > 1).findFirst().orElse(List.of());
    for (int k = 0; k < factors.size(); k++) {
      solve(reduced.replacing(product(factors), factors.get(k)).avoiding(factors.subList(0, k)));
    }
    if (factors.isEmpty()) {
      eliminate(reduced);
    }
  }

  private static Poly product(List<Poly> factors) {
    return factors.stream().reduce(Poly::times).orElseThrow();
  }

  /** Takes one step on irreducible equations, in the driving subsystem if it allows one. */
  private void eliminate(Case current) {
    List<Poly> all = current.equations();
    if (all.isEmpty()) {
      chains.add(current.chain());
      return;
    }
    int lowest = all.stream().mapToInt(p -> level(p, current)).min().orElseThrow();
    List<Poly> driving = all.stream().filter(p -> level(p, current) == lowest).toList();
    if (!step(current, driving) && !step(current, all)) {
      Poly last = all.get(0);
      solve(current.deferring(last, current.openIn(last).get(0), false));
    }
  }

  private int level(Poly equation, Case current) {
    return current.openIn(equation).stream()
        .mapToInt(x -> levels.getOrDefault(x, 0))
        .max()
        .orElse(0);
  }

  private boolean step(Case current, List<Poly> equations) {
    Optional<Pivot> pivot = bestPivot(current, equations);
    if (pivot.filter(Pivot::constant).isEmpty() && settle(current, equations)) {
      return true;
    }
    if (pivot.isPresent() && isDoubtfulDriver(pivot.get(), current, equations)) {
      solve(current.settling(pivot.get().equation, pivot.get().unknown));
      return true;
    }
    pivot.ifPresent(chosen -> substitute(current, chosen));
    return pivot.isPresent() || lowerDegree(current, equations, current.open());
  }

  /** Such an unknown is kept by name, since its formula would hide that it is positive. */
  private boolean isDoubtfulDriver(Pivot pivot, Case current, List<Poly> driving) {
    return !pivot.positive
        && pivot.safe
        && driving.size() == 1
        && current.equations().size() > 1
        && current.openIn(pivot.equation).size() == 1;
  }

  private Optional<Pivot> bestPivot(Case current, List<Poly> equations) {
    List<Pivot> pivots = new ArrayList<>();
    for (Poly equation : equations) {
      for (Sym unknown : current.openIn(equation)) {
        if (equation.degree(unknown) == 1) {
          List<Poly> parts = equation.coefficients(unknown);
          int constantSign = signs.of(parts.get(0));
          int leadingSign = signs.of(parts.get(1));
          boolean safe = constantSign != 0 || leadingSign != 0;
          boolean constant = current.openIn(parts.get(1)).isEmpty();
          pivots.add(new Pivot(equation, unknown, constant, safe, constantSign * leadingSign < 0));
        }
      }
    }
    return pivots.stream()
        .min(
            Comparator.comparing((Pivot pivot) -> grade(pivot, current))
                .thenComparing(pivot -> current.open().indexOf(pivot.unknown))
                .thenComparing(pivot -> pivot.equation.coefficients(pivot.unknown).get(0).size())
                .thenComparing(Pivot::equation));
  }

  private int grade(Pivot pivot, Case current) {
    List<Sym> unknowns = current.openIn(pivot.equation);
    boolean follower = unknowns.size() == 2 && unknowns.get(0).equals(pivot.unknown);
    if (pivot.positive && (preference == Preference.POSITIVE || pivot.constant || follower)) {
      return 0;
    } else if (unknowns.size() == 1) {
      return 1;
    }
    return (pivot.safe ? 2 : 4)
        + (pivot.constant || (follower && current.open().size() == 2) ? 0 : 1);
  }

  private void substitute(Case current, Pivot pivot) {
    solve(current.substituting(pivot.equation, pivot.unknown, pivot.positive));
    if (!pivot.safe) {
      List<Poly> parts = pivot.equation.coefficients(pivot.unknown);
      solve(current.replacing(pivot.equation, parts.get(1), parts.get(0)));
    }
  }

  /** Takes a nonlinear equation in one open unknown as its definition. */
  private boolean settle(Case current, List<Poly> equations) {
    for (Poly equation : equations) {
      List<Sym> unknowns = current.openIn(equation);
      if (unknowns.size() == 1 && equation.degree(unknowns.get(0)) > 1) {
        List<Poly> alike =
            equations.stream().filter(p -> current.openIn(p).equals(unknowns)).toList();
        if (!lowerDegree(current, alike, unknowns)) {
          solve(current.settling(equation, unknowns.get(0)));
        }
        return true;
      }
    }
    return false;
  }

  /** One step of Euclid's algorithm on two equations that share an unknown, if any do. */
  private boolean lowerDegree(Case current, List<Poly> equations, List<Sym> unknowns) {
    List<Poly> best = List.of();
    Sym shared = unknowns.get(0);
    for (Sym x : unknowns) {
      List<Poly> holders =
          equations.stream()
              .filter(p -> p.degree(x) > 0)
              .sorted(Comparator.comparing((Poly p) -> p.degree(x)).thenComparing(Poly::size))
              .toList();
      if (holders.size() > 1 && (best.isEmpty() || degrees(holders, x) < degrees(best, shared))) {
        best = holders;
        shared = x;
      }
    }
    if (!best.isEmpty()) {
      divide(current, best.get(1), best.get(0), shared);
    }
    return !best.isEmpty();
  }

  private static int degrees(List<Poly> holders, Sym unknown) {
    return holders.get(0).degree(unknown) + holders.get(1).degree(unknown);
  }

  private void divide(Case current, Poly dividend, Poly divisor, Sym unknown) {
    int degree = divisor.degree(unknown);
    Poly leading = divisor.coefficients(unknown).get(degree);
    Poly remainder = Case.lowered(dividend.pseudoRemainder(divisor, unknown));
    solve(current.replacing(dividend, remainder).avoiding(List.of(leading)));
    Poly lower = divisor.minus(leading.times(divisor.ring().generator(unknown).pow(degree)));
    solve(current.replacing(divisor, leading, lower));
  }
}
