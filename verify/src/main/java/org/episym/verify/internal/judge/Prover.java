package org.episym.verify.internal.judge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Lazy;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.equilibria.Counts;
import org.episym.symbolic.internal.sign.Fact;
import org.episym.symbolic.internal.sign.Fact.Sign;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.verify.internal.check.Attraction;
import org.episym.verify.internal.claim.DerivedQuantities;
import org.episym.verify.internal.claim.Problem;
import org.episym.verify.internal.identity.Identities;
import org.episym.verify.internal.identity.Locus;
import org.episym.verify.internal.search.Case;
import org.episym.verify.internal.search.Cases;
import org.episym.verify.internal.search.Surfaces;

/** Shows that a case cannot occur. */
final class Prover {
  private static final long STEPS_PER_ATTEMPT = 6_000_000;
  private static final int MOST_EQUILIBRIA = 40;

  private final Problem problem;
  private final Identities identities;
  private final Surfaces surfaces;
  private final Lazy<List<Locus>> loci;

  Prover(Problem problem, Identities identities, Surfaces surfaces) {
    this.problem = problem;
    this.identities = identities;
    this.surfaces = surfaces;
    this.loci = new Lazy<>(() -> Loci.of(problem));
  }

  /** The certificate, in a short phrase. */
  Optional<String> excludes(Case target) {
    if (target.attraction().isPresent()) {
      return attempt(
          () ->
              new Attraction(problem, target.attraction().get())
                  .proof(withoutCounts(target.facts())));
    }
    List<Fact> facts = withoutCounts(target.facts());
    if (facts.size() < target.facts().size()) {
      return attempt(() -> byCounting(target));
    }
    for (Fact fact : facts) {
      if (fact.sign() == Sign.NON_ZERO
          && identities.isZero(
              fact.expr(), facts.stream().filter(other -> !other.equals(fact)).toList())) {
        return Optional.of(Identities.METHOD);
      }
    }
    return onSurface(target).or(() -> bySigns(target));
  }

  private Optional<String> onSurface(Case target) {
    if (target.facts().stream().noneMatch(fact -> fact.sign() == Sign.ZERO)) {
      return Optional.empty();
    }
    // A solved parameter would change the equilibrium, which the loci do not know.
    Surfaces.Solved solved = surfaces.solve(target);
    Set<Sym> behindEquilibrium = Walk.symbols(problem.equations().values());
    boolean sound =
        solved.complete()
            && solved.cases().stream()
                .allMatch(part -> Collections.disjoint(part.solved().keySet(), behindEquilibrium));
    return sound && solved.cases().stream().allMatch(part -> excludes(part).isPresent())
        ? Optional.of("the condition solved for one symbol and put in")
        : Optional.empty();
  }

  private Optional<String> bySigns(Case target) {
    List<Fact> facts = target.facts();
    Optional<String> proof = attempt(() -> contradiction(facts, List.of()));
    if (proof.isPresent() || !problem.endemic()) {
      return proof;
    }
    return attempt(() -> contradiction(facts, Loci.equations(problem))).or(() -> onLoci(facts));
  }

  private Optional<String> onLoci(List<Fact> facts) {
    Optional<List<Locus>> all = Work.attempt(Work.DEFAULT_STEPS, loci);
    Optional<String> proof = all.map(known -> "there is no endemic equilibrium");
    for (Locus locus : all.orElse(List.of())) {
      List<Fact> placed = locus.facts(facts);
      proof = attempt(() -> contradiction(placed.subList(0, facts.size()), locus.known()));
      if (proof.isEmpty()) {
        break;
      }
    }
    return proof;
  }

  /** The last fact is the one that the others should rule out. */
  private Optional<String> contradiction(List<Fact> facts, List<Fact> known) {
    if (facts.isEmpty()) {
      return known.isEmpty() ? Optional.empty() : Signs.contradictory(known, problem::range);
    }
    List<Fact> given = new ArrayList<>(facts.subList(0, facts.size() - 1));
    given.addAll(known);
    return Signs.prove(Cases.opposite(facts.get(facts.size() - 1)), given, problem::range);
  }

  private Optional<String> byCounting(Case target) {
    List<Fact> others = withoutCounts(target.facts());
    Optional<String> regardless =
        others.isEmpty() ? Optional.empty() : contradiction(others, List.of());
    if (regardless.isPresent()) {
      return regardless;
    }
    Set<Integer> allowed = new TreeSet<>();
    for (int count = 0; count <= MOST_EQUILIBRIA; count++) {
      Substitution counted =
          Substitution.of(Map.of(DerivedQuantities.ENDEMIC_COUNT, Exprs.number(count)));
      if (target.facts().stream()
          .anyMatch(
              fact ->
                  counted.apply(fact.expr()) instanceof Num n
                      && !Case.holds(fact.sign(), n.value().signum()))) {
        allowed.add(count);
      }
    }
    if (allowed.size() > MOST_EQUILIBRIA) {
      return Optional.empty();
    }
    return allowed.isEmpty()
        ? Optional.empty()
        : Counts.prove(problem.system(), allowed, others, problem::range);
  }

  private static List<Fact> withoutCounts(List<Fact> facts) {
    return facts.stream().filter(fact -> !Problem.counts(fact.expr())).toList();
  }

  private static Optional<String> attempt(Supplier<Optional<String>> proof) {
    return Work.attempt(STEPS_PER_ATTEMPT, proof).flatMap(certificate -> certificate);
  }
}
