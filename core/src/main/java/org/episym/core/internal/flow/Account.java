package org.episym.core.internal.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.hipparchus.fraction.BigFraction;

/** A rate of loss, multiplied out, from which gains are paid: beta pays p beta and (1 - p) beta. */
final class Account {
  private static final int MOST_PARTS = 2000;

  private final Map<Expr, BigFraction> balance = new HashMap<>();
  private final Set<Expr> shares = new HashSet<>();

  private final List<Sym> fractions;

  /** A rate also pays itself times any of these parameters, which are at most 1. */
  Account(List<Sym> fractions) {
    this.fractions = fractions;
  }

  /** Notes the shares that a gain leaves to others: p beta, if it is (1 - p) beta. */
  void expect(Expr rate) {
    parts(rate).stream()
        .filter(Term::readsNegative)
        .map(Exprs::withoutCoefficient)
        .forEach(shares::add);
  }

  void credit(Expr rate) {
    for (Expr part : parts(rate)) {
      balance.merge(Exprs.withoutCoefficient(part), Exprs.coefficient(part), BigFraction::add);
    }
  }

  /**
   * Pays the gain if it is what is left of a rate, or a share of one that another gain completes.
   */
  boolean debit(Expr rate) {
    List<Expr> parts = parts(rate);
    for (Expr part : parts) {
      Expr kind = Exprs.withoutCoefficient(part);
      BigFraction left = balance.getOrDefault(kind, BigFraction.ZERO);
      if (Exprs.coefficient(part).compareTo(left) > 0
          && Exprs.coefficient(part).signum() > 0
          && !shares.contains(kind)
          && !isFractionOfRest(part)) {
        return false;
      }
    }
    for (Expr part : parts) {
      Expr kind = Exprs.withoutCoefficient(part);
      balance.merge(kind, Exprs.coefficient(part).negate(), BigFraction::add);
    }
    return true;
  }

  private boolean isFractionOfRest(Expr part) {
    for (Sym fraction : fractions) {
      if (Exprs.factors(part).contains(fraction)) {
        BigFraction left =
            balance.getOrDefault(Exprs.withoutCoefficient(part.over(fraction)), BigFraction.ZERO);
        if (Exprs.coefficient(part).compareTo(left) <= 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether nothing is left of the rates that paid this gain. */
  boolean isSettled(Expr rate) {
    return parts(rate).stream()
        .allMatch(
            part ->
                balance.getOrDefault(Exprs.withoutCoefficient(part), BigFraction.ZERO).signum()
                    <= 0);
  }

  /** The terms with every sum and abbreviation multiplied out, unless there would be too many. */
  static List<Expr> parts(Expr rate) {
    if (rate instanceof Named named) {
      return parts(named.body());
    } else if (rate instanceof Add) {
      List<Expr> parts = new ArrayList<>();
      rate.children().forEach(term -> parts.addAll(parts(term)));
      return parts.size() > MOST_PARTS ? List.of(rate) : Exprs.terms(Exprs.sum(parts));
    } else if (!(rate instanceof Mul)) {
      return List.of(rate);
    }
    List<Expr> products = List.of(Exprs.ONE);
    for (Expr factor : rate.children()) {
      List<Expr> parts = parts(factor);
      if ((long) products.size() * parts.size() > MOST_PARTS) {
        return List.of(rate);
      }
      products = products.stream().flatMap(left -> parts.stream().map(left::times)).toList();
    }
    return products;
  }
}
