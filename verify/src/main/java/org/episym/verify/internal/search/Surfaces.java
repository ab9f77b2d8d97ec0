package org.episym.verify.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.proof.Fact.Sign;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.verify.internal.claim.Problem;
import org.episym.verify.internal.identity.Identities;

/** Solves the equations among a case's facts, since no random point ever meets one. */
public final class Surfaces {
  private static final long STEPS = 3_000_000;

  /** The cases on the surface; {@code complete} if they cover all of it. */
  public record Solved(List<Case> cases, boolean complete) {}

  private final Problem problem;
  private final Identities identities;

  public Surfaces(Problem problem, Identities identities) {
    this.problem = problem;
    this.identities = identities;
  }

  public Solved solve(Case whole) {
    Optional<Fact> equation =
        whole.facts().stream()
            .filter(fact -> fact.sign() == Sign.ZERO && !Problem.counts(fact.expr()))
            .findFirst();
    if (equation.isEmpty()) {
      return new Solved(List.of(whole), true);
    }
    Case rest = whole.mapFacts(fact -> fact.equals(equation.get()) ? Stream.of() : Stream.of(fact));
    return Work.attempt(STEPS, () -> solve(rest, equation.get().expr()))
        .orElse(new Solved(List.of(), false));
  }

  /** The boundaries of the weak inequalities, where alone a claim such as x^2 > 0 fails. */
  public List<Case> edges(Case whole) {
    return whole.facts().stream()
        .filter(fact -> fact.sign() == Sign.NON_NEGATIVE && !Problem.counts(fact.expr()))
        .map(
            edge ->
                whole
                    .mapFacts(
                        fact ->
                            Stream.of(fact.equals(edge) ? new Fact(edge.expr(), Sign.ZERO) : fact))
                    .asHint())
        .flatMap(edge -> solve(edge).cases().stream())
        .toList();
  }

  private Solved solve(Case rest, Expr equation) {
    if (identities.isFormallyZero(equation)) {
      return solve(rest);
    }
    List<Case> cases = new ArrayList<>();
    boolean complete = true;
    for (Expr factor : vanishingFactors(equation)) {
      Optional<Solved> part = solveFactor(rest, factor);
      part.ifPresent(solved -> cases.addAll(solved.cases()));
      complete &= part.map(Solved::complete).orElse(false);
    }
    return new Solved(cases, complete);
  }

  /** The factors that can be zero; one that is linear in a square root is squared out. */
  private List<Expr> vanishingFactors(Expr expr) {
    List<Expr> factors = new ArrayList<>();
    for (var power : Algebra.factors(expr).powers()) {
      Expr factor = power.base();
      if (power.exponent() > 0 && Signs.of(factor, problem::range).isEmpty()) {
        Optional<Expr> squared = withoutRoot(factor);
        factors.addAll(squared.isPresent() ? vanishingFactors(squared.get()) : List.of(factor));
      }
    }
    return factors;
  }

  private static Optional<Expr> withoutRoot(Expr factor) {
    List<Expr> terms = Exprs.terms(factor);
    return terms.stream()
        .flatMap(term -> Exprs.factors(term).stream())
        .filter(part -> Exprs.exponent(part).equals(Exprs.HALF))
        .findFirst()
        .map(
            root -> {
              Expr with =
                  Exprs.sum(
                      terms.stream()
                          .filter(term -> Exprs.factors(term).contains(root))
                          .map(term -> term.over(root))
                          .toList());
              Expr without =
                  Exprs.sum(
                      terms.stream().filter(term -> !Exprs.factors(term).contains(root)).toList());
              return without.pow(2).minus(with.pow(2).times(Exprs.base(root)));
            });
  }

  private Optional<Solved> solveFactor(Case rest, Expr factor) {
    Set<Sym> symbols = Walk.symbols(factor);
    Set<Sym> allowed = new LinkedHashSet<>(problem.variables());
    if (symbols.stream().anyMatch(symbol -> symbol.kind() == Sym.Kind.ENDEMIC)) {
      allowed.removeAll(Walk.symbols(problem.equations().values()));
    }
    Optional<Solved> partial = Optional.empty();
    for (Sym symbol : symbols) {
      Expr slope = Derivative.of(factor, symbol);
      if (allowed.contains(symbol) && !slope.isZero() && !Walk.mentions(slope, symbol)) {
        Expr offset = Substitution.replace(factor, symbol, Exprs.ZERO);
        Solved solved =
            placed(rest, symbol, offset.over(slope).negate())
                .map(this::solve)
                .orElse(new Solved(List.of(), true));
        // Slope and offset cannot vanish together if either keeps its sign.
        if (Signs.of(slope, problem::range).isPresent()
            || Signs.of(offset, problem::range).orElse(0) != 0) {
          return Optional.of(solved);
        }
        partial = partial.or(() -> Optional.of(new Solved(solved.cases(), false)));
      }
    }
    return partial;
  }

  private Optional<Case> placed(Case rest, Sym symbol, Expr value) {
    Case there =
        rest.with(Map.of(symbol, value))
            .mapFacts(
                fact ->
                    Stream.of(
                        identities.isFormallyZero(fact.expr())
                            ? new Fact(Exprs.ZERO, fact.sign())
                            : fact));
    return there.and(Case.of(problem.bounds(symbol, value), true)).pruned();
  }
}
