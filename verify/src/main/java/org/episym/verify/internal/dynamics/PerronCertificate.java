package org.episym.verify.internal.dynamics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Components;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.VectorField;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.elimination.Atoms;
import org.episym.symbolic.internal.proof.Certificate;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.proof.ProofMethod;
import org.episym.symbolic.internal.sign.SignOracle;
import org.episym.symbolic.internal.stability.Hurwitz;

/**
 * Global stability of the disease-free point, after Shuai and van den Driessche (2013). Write the
 * infected equations as x' = (F - V) x - f. If f is non-negative on every limit set, the linear
 * function that the Perron vector gives cannot rise there, so x is 0 on it; and the equations that
 * remain are linear and stable.
 */
public final class PerronCertificate {
  private final Derivations derivations;
  private final Substitution settings;
  private final Map<Sym, Expr> point;
  private final SignOracle premises;
  private final VectorField field;
  private final List<Sym> infected;

  private PerronCertificate(GlobalStability.Question question) {
    this.derivations = question.derivations();
    this.settings = question.settings();
    this.point = question.point();
    this.premises = question.premises();
    this.field = derivations.conservation().reduced().map(settings);
    this.infected = derivations.infected();
  }

  public static Optional<Certificate> find(GlobalStability.Question question) {
    if (!question.isOnBoundary()) {
      return Optional.empty();
    }
    PerronCertificate proof = new PerronCertificate(question);
    if (!proof.isDiseaseFree() || !proof.attractsWithoutInfection()) {
      return Optional.empty();
    }
    return Stream.of(question.region(), List.<Fact>of())
        .distinct()
        .filter(proof::clearsInfection)
        .findFirst()
        .map(unused -> Certificate.by(ProofMethod.PERRON));
  }

  private boolean isDiseaseFree() {
    Substitution there = Substitution.of(point);
    return field.states().containsAll(infected)
        && infected.stream().map(there).allMatch(Expr::isZero)
        && field.rates().stream().map(there).allMatch(Algebra::isZero)
        && derivations.conservation().laws().stream()
            .allMatch(
                law -> Algebra.isZero(there.apply(settings.apply(law.sum().minus(law.total())))));
  }

  private boolean attractsWithoutInfection() {
    Map<Sym, Expr> none = new HashMap<>();
    infected.forEach(state -> none.put(state, Exprs.ZERO));
    Map<Sym, Expr> rest = field.map(Substitution.of(none)).byState();
    infected.forEach(rest::remove);
    Matrix linear =
        Derivative.jacobian(List.copyOf(rest.values()), List.copyOf(rest.keySet()))
            .map(Algebra::cancel);
    return linear.entries().stream().noneMatch(entry -> Walk.mentionsAny(entry, field.states()))
        && Hurwitz.conditions(linear).stream().allMatch(premises::positive);
  }

  private boolean clearsInfection(List<Fact> region) {
    List<Expr> rates = infected.stream().map(field.byState()::get).toList();
    Matrix linear = Derivative.jacobian(rates, infected).map(Substitution.of(point));
    boolean strictly =
        isBelowThreshold(linear, premises::positive) || premises.stableMetzler(linear);
    Confinement confinement = new Confinement(field, constraints(region), premises);
    if (!(strictly || isBelowThreshold(linear, premises::nonNegative))
        || !confinement.isInvariant()
        || !confinement.isBounded()) {
      return false;
    }
    SignOracle limit = confinement.inTheLongRun(point);
    List<Expr> ceiling = linear.times(List.<Expr>copyOf(infected));
    List<Expr> shortfall =
        IntStream.range(0, rates.size()).mapToObj(i -> ceiling.get(i).minus(rates.get(i))).toList();
    if (limit.isImpossible() || !shortfall.stream().allMatch(limit::nonNegative)) {
      return false;
    }
    // At R0 = 1 the function could stay level, but only where f is 0 and every state is positive.
    return strictly
        || (isIrreducible(linear)
            && confinement.fillsEveryState(infected)
            && shortfall.stream().anyMatch(limit::positive));
  }

  /** The next-generation theorem, with its hypotheses on F and V proved here. */
  private boolean isBelowThreshold(Matrix linear, Predicate<Expr> holds) {
    Matrix f = derivations.reproduction().f().map(settings);
    Matrix v = derivations.reproduction().v().map(settings);
    return holds.test(Exprs.ONE.minus(settings.apply(derivations.reproduction().r0())))
        && IntStream.range(0, f.entries().size())
            .allMatch(
                k ->
                    Algebra.isZero(
                        f.entries()
                            .get(k)
                            .minus(v.entries().get(k))
                            .minus(linear.entries().get(k))))
        && f.entries().stream().allMatch(premises::nonNegative)
        && premises.stableMetzler(v.map(Expr::negate));
  }

  private boolean isIrreducible(Matrix linear) {
    return Components.of(linear.rows(), (i, j) -> i != j && premises.positive(linear.get(i, j)))
            .size()
        == 1;
  }

  /** The region's linear inequalities, and the states that conservation laws replace. */
  private List<Expr> constraints(List<Fact> region) {
    Map<Sym, Expr> eliminated = derivations.conservation().eliminated();
    Stream<Expr> bounds =
        region.stream()
            .filter(
                fact -> fact.sign() == Fact.Sign.POSITIVE || fact.sign() == Fact.Sign.NON_NEGATIVE)
            .map(fact -> Substitution.of(eliminated).apply(fact.expr()));
    return Stream.concat(eliminated.values().stream(), bounds)
        .map(settings)
        .filter(expr -> Atoms.of(expr, field.states()).keySet().stream().allMatch(Atoms::isLinear))
        .filter(expr -> Walk.mentionsAny(Algebra.cancel(expr), field.states()))
        .distinct()
        .toList();
  }
}
