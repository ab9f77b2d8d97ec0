package org.episym.symbolic.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.work.Work;

/**
 * Writes polynomials short, as d q + r again and again, where d is a sum that the reader knows or a
 * single generator. It is the greedy factoring of logic synthesis (Brayton and McMullen 1982), with
 * a second try on small polynomials. One instance serves one ring and one thread.
 */
final class Compaction {
  private static final int MOST_TERMS_FOR_MORE_TRIES = 14;
  private static final int TRIES = 3;

  private record Split(Poly divisor, Poly quotient, Poly rest, double estimate) {}

  private final Length length;
  private final Orientation orientation;
  private final UnaryOperator<Expr> generators;
  private final Map<Poly, Expr> known = new LinkedHashMap<>();
  private final Map<Poly, Expr> done = new HashMap<>();

  /** The last argument simplifies the inside of a generator that is no symbol. */
  Compaction(Length length, Orientation orientation, UnaryOperator<Expr> generators) {
    this.length = length;
    this.orientation = orientation;
    this.generators = generators;
  }

  /** Makes a sum known, if its value is one polynomial. */
  void learn(Expr sum, Quotient value) {
    if (value.powers().size() == 1 && value.powers().containsValue(1)) {
      Poly poly = value.powers().firstKey();
      if (poly.size() > 1) {
        known.merge(poly, sum.over(Exprs.number(value.constant())), length::shorter);
      }
    }
  }

  Expr of(Quotient quotient) {
    Quotient factored = quotient.partlyFactored();
    List<Expr> factors = new ArrayList<>(List.of(Exprs.number(factored.constant())));
    factored
        .powers()
        .forEach((poly, power) -> factors.add(Normaliser.power(irreducible(poly), power)));
    return orientation.of(Exprs.product(factors));
  }

  private Expr of(Poly poly) {
    return of(Quotient.of(poly));
  }

  private Expr irreducible(Poly poly) {
    if (poly.size() == 1) {
      return generators.apply(poly.variables().get(0));
    }
    Expr best = done.get(poly);
    if (best == null) {
      Expr flat = poly.toExpr(generators);
      best = known.containsKey(poly) ? length.shorter(known.get(poly), flat) : flat;
      done.put(poly, best);
      int tries = best instanceof Named ? 0 : poly.size() <= MOST_TERMS_FOR_MORE_TRIES ? TRIES : 1;
      for (Split split : splits(poly, tries)) {
        Expr product = orientation.of(of(split.divisor()).times(of(split.quotient())));
        best = length.shorter(best, spread(product).plus(spread(of(split.rest()))));
      }
      done.put(poly, best);
    }
    return best;
  }

  /** Writes -(a + b) as -a - b, for a term of a larger sum. */
  static Expr spread(Expr term) {
    return term.negate() instanceof Add sum ? Orientation.negated(sum) : term;
  }

  private List<Split> splits(Poly poly, int count) {
    if (count == 0) {
      return List.of();
    }
    List<Split> splits = new ArrayList<>();
    Set<Integer> occurring = poly.degrees().keySet();
    known.forEach(
        (sum, form) -> {
          if (sum.size() <= poly.size()
              && !sum.equals(poly)
              && occurring.containsAll(sum.degrees().keySet())) {
            for (Poly quotient : quotients(poly, sum)) {
              split(poly, sum, length.ofFactor(form), quotient).ifPresent(splits::add);
            }
          }
        });
    for (int generator : occurring) {
      Poly divisor = poly.ring().generator(poly.ring().generatorAt(generator));
      Poly quotient = multiples(poly, divisor.monomial(0));
      if (quotient.size() > 1) {
        split(poly, divisor, Length.NAME, quotient).ifPresent(splits::add);
      }
    }
    return splits.stream()
        .sorted(Comparator.comparingDouble(Split::estimate))
        .limit(count)
        .toList();
  }

  private Optional<Split> split(Poly poly, Poly divisor, double ofDivisor, Poly quotient) {
    if (quotient.isZero() || quotient.size() >= poly.size()) {
      return Optional.empty();
    }
    Poly rest = poly.minus(divisor.times(quotient));
    return rest.size() >= poly.size()
        ? Optional.empty()
        : Optional.of(
            new Split(divisor, quotient, rest, ofDivisor + estimate(quotient) + estimate(rest)));
  }

  /** The multiple of the sum that the terms hold, and the quotients of long division by it. */
  private static Set<Poly> quotients(Poly poly, Poly sum) {
    Poly held = contained(poly, sum);
    Set<Poly> quotients = new LinkedHashSet<>(List.of(held));
    for (Expr variable : held.isZero() ? List.<Expr>of() : sum.variables()) {
      List<Poly> parts = sum.coefficients(variable);
      if (parts.size() == 2 && (parts.get(1).isOne() || parts.get(1).negate().isOne())) {
        Poly rest = poly.substitute(variable, parts.get(0).times(parts.get(1)).negate());
        if (rest.size() < poly.size()) {
          poly.minus(rest).divide(sum).ifPresent(quotients::add);
        }
      }
    }
    return quotients;
  }

  /** A large q such that each term of q times the divisor is part of a term of the polynomial. */
  private static Poly contained(Poly poly, Poly divisor) {
    Work.spend((long) poly.size() * divisor.size());
    Map<Monomial, BigInteger> left = new HashMap<>();
    for (int i = 0; i < poly.size(); i++) {
      left.put(poly.monomial(i), poly.coefficientAt(i));
    }
    Map<Monomial, BigInteger> quotient = new HashMap<>();
    for (int i = 0; i < poly.size(); i++) {
      if (!divisor.monomial(0).divides(poly.monomial(i))) {
        continue;
      }
      Monomial shift = poly.monomial(i).over(divisor.monomial(0));
      List<BigInteger> ratios = new ArrayList<>();
      for (int j = 0; j < divisor.size(); j++) {
        BigInteger held = left.getOrDefault(shift.times(divisor.monomial(j)), BigInteger.ZERO);
        ratios.add(held.divide(divisor.coefficientAt(j)));
      }
      BigInteger times =
          Collections.min(ratios)
              .max(BigInteger.ZERO)
              .add(Collections.max(ratios).min(BigInteger.ZERO));
      quotient.put(shift, times);
      for (int j = 0; j < divisor.size(); j++) {
        BigInteger taken = times.multiply(divisor.coefficientAt(j));
        left.merge(shift.times(divisor.monomial(j)), taken.negate(), BigInteger::add);
      }
    }
    return Poly.of(poly.ring(), quotient);
  }

  /** The terms that a monomial divides, divided by it. */
  private static Poly multiples(Poly poly, Monomial divisor) {
    Map<Monomial, BigInteger> quotient = new LinkedHashMap<>();
    for (int i = 0; i < poly.size(); i++) {
      if (divisor.divides(poly.monomial(i))) {
        quotient.put(poly.monomial(i).over(divisor), poly.coefficientAt(i));
      }
    }
    return Poly.of(poly.ring(), quotient);
  }

  /** The length with the common monomial taken out, and a known sum by its name. */
  private double estimate(Poly poly) {
    if (poly.isZero()) {
      return 0;
    }
    Monomial common = poly.commonMonomial();
    Poly rest = poly.over(common).primitive();
    Expr form = known.get(rest);
    double total = form == null ? 0 : length.of(form);
    for (int i = 0; i < rest.size() && form == null && rest.size() > 1; i++) {
      total += Length.NAME * Math.max(1, rest.monomial(i).size());
    }
    return total + Length.NAME * common.size();
  }
}
