package org.episym.verify.internal.dynamics;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.VectorField;
import org.episym.symbolic.internal.algebra.Algebra;
import org.episym.symbolic.internal.elimination.Atoms;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.sign.SignOracle;
import org.episym.symbolic.internal.sign.Signs;

/**
 * Proves where solutions stay: that they keep to the orthant and to linear constraints, that they
 * are bounded, and which bounds they obey in the long run.
 */
final class Confinement {
  private final VectorField field;
  private final Map<Sym, Expr> rates;
  private final List<Expr> constraints;
  private final SignOracle premises;
  private final SignOracle inside;

  /** The constraints are linear in the states, and non-negative at the start. */
  Confinement(VectorField field, List<Expr> constraints, SignOracle premises) {
    this.field = field;
    this.rates = field.byState();
    this.constraints = constraints;
    this.premises = premises;
    this.inside = premises.and(facts(constraints));
  }

  private static List<Fact> facts(List<Expr> nonNegative) {
    return nonNegative.stream().map(expr -> new Fact(expr, Fact.Sign.NON_NEGATIVE)).toList();
  }

  /** Nagumo's condition: on each wall the flow does not point outwards. No pole lies inside. */
  boolean isInvariant() {
    for (Expr node : Walk.nodes(field.rates())) {
      boolean divides = node instanceof Pow power && !premises.positive(power.exponent());
      boolean jumps =
          node instanceof Call call
              && Set.of(Function.CHOOSE, Function.FLOOR).contains(call.function());
      if ((divides || jumps)
          && Walk.mentionsAny(node, field.states())
          && (jumps || !inside.positive(Exprs.base(node)))) {
        return false;
      }
    }
    return Stream.concat(field.states().stream(), constraints.stream()).allMatch(this::turnsBack);
  }

  private boolean turnsBack(Expr wall) {
    Map<Expr, Expr> terms = Atoms.of(wall, field.states());
    Optional<Sym> solved =
        field.states().stream()
            .filter(
                x ->
                    terms.containsKey(x)
                        && Signs.of(terms.getOrDefault(x, Exprs.ZERO), premises.ranges())
                            .isPresent())
            .findFirst();
    if (solved.isEmpty()) {
      return false;
    }
    Expr value = Algebra.cancel(solved.get().minus(wall.over(Derivative.of(wall, solved.get()))));
    Substitution onWall = Substitution.of(Map.of(solved.get(), value));
    List<Expr> others =
        Stream.concat(constraints.stream(), solved.stream())
            .map(onWall)
            .filter(e -> !Algebra.isZero(e))
            .toList();
    SignOracle there = premises.and(facts(others));
    return there.nonNegative(onWall.apply(Derivative.along(rates).apply(wall)))
        || there.isImpossible();
  }

  /** Bounds the states group by group, each by a constraint or by its total's equation. */
  boolean isBounded() {
    Set<Sym> bounded = new HashSet<>();
    for (int before = -1; before < bounded.size(); ) {
      before = bounded.size();
      for (Sym state : field.states()) {
        Set<Sym> group = sources(state, bounded);
        if (!bounded.contains(state) && decays(group, bounded)) {
          bounded.addAll(group);
        } else if (constraints.stream().anyMatch(constraint -> caps(constraint, state, bounded))) {
          bounded.add(state);
        }
      }
    }
    return bounded.size() == field.states().size();
  }

  private boolean caps(Expr constraint, Sym state, Set<Sym> bounded) {
    Map<Expr, Expr> terms = Atoms.of(constraint, field.states());
    return terms.containsKey(state)
        && terms.entrySet().stream()
            .allMatch(
                term ->
                    (!term.getKey().equals(state) && isBounded(term.getKey(), bounded))
                        || premises.negative(term.getValue()));
  }

  /** The state, and the states that lose whatever it gains without bound, and so on. */
  private Set<Sym> sources(Sym state, Set<Sym> bounded) {
    Set<Sym> group = new LinkedHashSet<>(List.of(state));
    for (int before = 0; before < group.size(); ) {
      before = group.size();
      for (Expr gain : gains(group, bounded)) {
        field.states().stream()
            .filter(x -> premises.negative(total(Set.of(x)).getOrDefault(gain, Exprs.ZERO)))
            .forEach(group::add);
      }
    }
    return group;
  }

  /** The atoms of a total's equation that are neither bounded nor losses. */
  private List<Expr> gains(Set<Sym> group, Set<Sym> bounded) {
    return total(group).entrySet().stream()
        .filter(
            term ->
                !isBounded(term.getKey(), bounded)
                    && !inside.nonNegative(term.getKey().times(term.getValue()).negate()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Whether the total's rate is at most C - m total for some constants, or is logistic. */
  private boolean decays(Set<Sym> group, Set<Sym> bounded) {
    Map<Expr, Expr> terms = total(group);
    Sym first = group.iterator().next();
    if (group.size() == 1 && premises.negative(terms.getOrDefault(first.pow(2), Exprs.ZERO))) {
      return List.of(first).containsAll(gains(group, bounded));
    }
    return gains(group, bounded).isEmpty()
        && group.stream()
            .allMatch(
                x -> bounded.contains(x) || premises.negative(terms.getOrDefault(x, Exprs.ZERO)));
  }

  private boolean isBounded(Expr atom, Set<Sym> bounded) {
    return atom.isOne()
        || Exprs.factors(atom).stream()
            .allMatch(
                factor ->
                    Exprs.base(factor) instanceof Sym x
                        && bounded.contains(x)
                        && Exprs.exponent(factor) instanceof Num n
                        && n.value().signum() > 0);
  }

  private Map<Expr, Expr> total(Set<Sym> group) {
    return Atoms.of(Exprs.sum(group.stream().map(rates::get).toList()), field.states());
  }

  /**
   * What holds on every solution that is bounded for all time, past and future, as those in a limit
   * set are: if z' is at most A z for a stable Metzler matrix A, then z is at most 0.
   */
  SignOracle inTheLongRun(Map<Sym, Expr> point) {
    Set<Set<Sym>> groups = new LinkedHashSet<>();
    for (Sym state : field.states()) {
      groups.add(sources(state, Set.of()));
      groups.add(Set.of(state));
    }
    Substitution there = Substitution.of(point);
    SignOracle known = inside;
    for (Set<Sym> group : groups) {
      known = known.and(boundOnTotal(group, there, known));
    }
    List<Sym> present = field.states().stream().filter(x -> !there.apply(x).isZero()).toList();
    return present.size() > 1 ? known.and(boundsOnEach(present, there, known)) : known;
  }

  private List<Fact> boundOnTotal(Set<Sym> group, Substitution there, SignOracle known) {
    Expr sum = Exprs.sum(List.copyOf(group));
    Expr room = there.apply(sum).minus(sum);
    Expr rate = Derivative.along(rates).apply(sum);
    if (!premises.positive(there.apply(sum))) {
      return List.of();
    }
    for (Sym state : group) {
      Expr decay = Algebra.cancel(there.apply(Derivative.of(rate, state))).negate();
      Expr margin = decay.times(room).minus(rate);
      if (!there.apply(state).isZero() && premises.positive(decay) && known.nonNegative(margin)) {
        return List.of(
            new Fact(room, Algebra.isZero(margin) ? Fact.Sign.ZERO : Fact.Sign.NON_NEGATIVE));
      }
    }
    return List.of();
  }

  private List<Fact> boundsOnEach(List<Sym> states, Substitution there, SignOracle known) {
    List<Expr> own = states.stream().map(rates::get).toList();
    Matrix linear = Derivative.jacobian(own, states).map(there);
    List<Expr> excess = states.stream().map(x -> x.minus(there.apply(x))).toList();
    List<Expr> ceiling = linear.times(excess);
    boolean holds =
        premises.stableMetzler(linear)
            && IntStream.range(0, states.size())
                .allMatch(i -> known.nonNegative(ceiling.get(i).minus(own.get(i))));
    return holds ? facts(excess.stream().map(Expr::negate).toList()) : List.of();
  }

  /** Whether every state is fed, directly or not, by these positive ones or from outside. */
  boolean fillsEveryState(List<Sym> positive) {
    Set<Sym> filled = new HashSet<>(positive);
    for (int before = -1; before < filled.size(); ) {
      before = filled.size();
      for (Sym state : field.states()) {
        Map<Expr, Expr> terms =
            Atoms.of(
                Substitution.replace(rates.getOrDefault(state, Exprs.ZERO), state, Exprs.ZERO),
                field.states());
        if (terms.entrySet().stream()
                .allMatch(term -> premises.positive(term.getKey().times(term.getValue())))
            && terms.keySet().stream()
                .anyMatch(
                    atom ->
                        filled.containsAll(
                            Walk.symbols(atom).stream().filter(rates::containsKey).toList()))) {
          filled.add(state);
        }
      }
    }
    return filled.size() == field.states().size();
  }
}
