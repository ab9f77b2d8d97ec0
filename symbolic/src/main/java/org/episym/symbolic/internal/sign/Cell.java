package org.episym.symbolic.internal.sign;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Monomial;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.algebra.PolyRing;
import org.episym.symbolic.internal.algebra.Quotient;
import org.hipparchus.fraction.BigFraction;

/**
 * A set of real points, given by the signs of polynomials and of products of them. It keeps every
 * polynomial factored and draws the conclusions that need no algebra. Mutable, for one thread.
 */
final class Cell {
  /** A product of powers has one of these signs. */
  record Product(SortedMap<Poly, Integer> powers, SignSet signs) {}

  private final PolyRing ring;
  private final Map<Poly, Quotient> factored;
  private final Map<Integer, SignSet> variables = new TreeMap<>();
  private final Map<Poly, SignSet> atoms = new LinkedHashMap<>();
  private final List<Product> products = new ArrayList<>();
  private boolean empty;
  private boolean narrowed;

  Cell(PolyRing ring) {
    this(ring, new HashMap<>());
  }

  private Cell(PolyRing ring, Map<Poly, Quotient> factored) {
    this.ring = ring;
    this.factored = factored;
  }

  PolyRing ring() {
    return ring;
  }

  /** The constraints on single polynomials that are more than a variable. */
  Map<Poly, SignSet> atoms() {
    return Collections.unmodifiableMap(atoms);
  }

  List<Product> products() {
    return Collections.unmodifiableList(products);
  }

  /** Every polynomial that is constrained, alone or as a factor. */
  Set<Poly> polynomials() {
    Set<Poly> all = new LinkedHashSet<>(atoms.keySet());
    products.forEach(product -> all.addAll(product.powers().keySet()));
    return all;
  }

  SignSet variable(int number) {
    return variables.getOrDefault(number, SignSet.ANY);
  }

  Cell copy() {
    Cell copy = new Cell(ring, factored);
    copy.variables.putAll(variables);
    copy.atoms.putAll(atoms);
    copy.products.addAll(products);
    copy.empty = empty;
    return copy;
  }

  /** A copy that has forgotten its constraint on one polynomial. */
  Cell without(Poly atom) {
    Cell copy = copy();
    copy.atoms.remove(atom);
    return copy;
  }

  /** A copy with one more constraint. */
  Cell with(Poly poly, SignSet signs) {
    Cell copy = copy();
    copy.require(poly, signs);
    return copy;
  }

  /**
   * The cell after a variable is replaced by top/bottom, where bottom is positive. Both may use the
   * variable itself, which then stands for a new one with the given signs.
   */
  Cell substituting(int variable, Poly top, Poly bottom, SignSet signs) {
    Expr x = ring.generatorAt(variable);
    UnaryOperator<Poly> moved =
        poly -> poly.degree(x) == 0 ? poly : poly.substitute(x, top, bottom);
    Cell next = new Cell(ring, factored);
    next.variables.putAll(variables);
    next.variables.put(variable, signs);
    next.require(top, variable(variable));
    atoms.forEach((atom, wanted) -> next.require(moved.apply(atom), wanted));
    for (Product product : products) {
      Quotient value = Quotient.of(ring, BigFraction.ONE);
      for (Map.Entry<Poly, Integer> power : product.powers().entrySet()) {
        value = value.times(Quotient.of(moved.apply(power.getKey())).pow(power.getValue()));
      }
      next.require(value, product.signs());
    }
    return next;
  }

  void require(Poly poly, SignSet signs) {
    require(Quotient.of(poly), signs);
  }

  /** The quotient is defined and has one of these signs. */
  void require(Quotient quotient, SignSet signs) {
    SignSet wanted = quotient.constant().signum() < 0 ? signs.negate() : signs;
    if (quotient.isZero()) {
      empty |= !signs.has(0);
      return;
    }
    SortedMap<Poly, Integer> powers = new TreeMap<>();
    for (Map.Entry<Poly, Integer> power : quotient.powers().entrySet()) {
      for (Map.Entry<Poly, Integer> factor : factors(power.getKey()).powers().entrySet()) {
        if (power.getValue() < 0) {
          narrow(factor.getKey(), SignSet.NON_ZERO);
        }
        powers.merge(factor.getKey(), Math.abs(power.getValue()) * factor.getValue(), Integer::sum);
      }
    }
    powers.replaceAll((poly, power) -> 2 - power % 2);
    products.add(new Product(powers, wanted));
  }

  private Quotient factors(Poly poly) {
    if (byCoefficients(poly).isStrict()) {
      return Quotient.of(poly);
    }
    Quotient known = factored.get(poly);
    if (known == null) {
      known = Quotient.of(poly).partlyFactored();
      factored.put(poly, known);
      for (Poly factor : known.powers().keySet()) {
        factored.put(factor, Quotient.of(factor));
      }
    }
    return known;
  }

  /** The signs that any polynomial may have here, as far as its factors show. */
  SignSet signs(Poly poly) {
    SignSet plain = byCoefficients(poly);
    if (plain.isOneSided()) {
      return plain;
    }
    Quotient quotient = factors(poly);
    return SignSet.of(quotient.constant().signum()).times(signs(quotient.powers()));
  }

  private SignSet signs(Map<Poly, Integer> powers) {
    SignSet product = SignSet.POSITIVE;
    for (Map.Entry<Poly, Integer> power : powers.entrySet()) {
      product = product.times(known(power.getKey()).pow(power.getValue()));
    }
    return product;
  }

  /** The shortest factor whose sign is not settled. */
  Optional<Poly> unsureFactor(Poly poly) {
    return factors(poly).powers().keySet().stream()
        .filter(factor -> !known(factor).isStrict() && known(factor) != SignSet.ZERO)
        .findFirst();
  }

  SignSet known(Poly atom) {
    return byCoefficients(atom).and(atoms.getOrDefault(atom, SignSet.ANY));
  }

  /** The signs that the terms allow, given those of the variables. */
  SignSet byCoefficients(Poly poly) {
    SignSet sum = SignSet.ZERO;
    for (int i = 0; i < poly.size() && sum != SignSet.ANY; i++) {
      Work.spend(2);
      sum = sum.plus(SignSet.of(poly.coefficientAt(i).signum()).times(signs(poly.monomial(i))));
    }
    return sum;
  }

  SignSet signs(Monomial monomial) {
    SignSet product = SignSet.POSITIVE;
    for (int k = 0; k < monomial.size(); k++) {
      product = product.times(variable(monomial.generatorAt(k)).pow(monomial.exponentAt(k)));
    }
    return product;
  }

  private void narrow(Poly atom, SignSet signs) {
    SignSet before = known(atom);
    SignSet after = before.and(signs);
    empty |= after == SignSet.NONE;
    if (after != before && !empty) {
      narrowed = true;
      if (atom.size() == 1) {
        variables.put(atom.monomial(0).generatorAt(0), after);
      } else {
        atoms.put(atom, after);
      }
    }
  }

  /** Draws every immediate conclusion, and tells whether they leave no point. */
  boolean isPlainlyEmpty() {
    do {
      narrowed = false;
      List<Product> pending = List.copyOf(products);
      products.clear();
      pending.forEach(this::propagate);
      for (Poly atom : List.copyOf(atoms.keySet())) {
        empty |= known(atom) == SignSet.NONE;
        if (byCoefficients(atom).within(atoms.getOrDefault(atom, SignSet.ANY))) {
          atoms.remove(atom);
        }
      }
    } while (narrowed && !empty);
    return empty;
  }

  /**
   * Gives each factor the signs that the others leave it, and keeps the product if it says more.
   */
  private void propagate(Product product) {
    SortedMap<Poly, Integer> open = new TreeMap<>();
    SignSet wanted = product.signs();
    for (Map.Entry<Poly, Integer> power : product.powers().entrySet()) {
      SignSet sign = known(power.getKey()).pow(power.getValue());
      if (sign.isStrict()) {
        wanted = wanted.times(sign);
      } else {
        open.put(power.getKey(), power.getValue());
      }
    }
    for (Map.Entry<Poly, Integer> power : open.entrySet()) {
      Map<Poly, Integer> others = new LinkedHashMap<>(open);
      others.remove(power.getKey());
      SignSet rest = signs(others);
      SignSet allowed = SignSet.NONE;
      for (int sign = -1; sign <= 1; sign++) {
        if (SignSet.of(sign).pow(power.getValue()).times(rest).and(wanted) != SignSet.NONE) {
          allowed = allowed.or(SignSet.of(sign));
        }
      }
      narrow(power.getKey(), allowed);
    }
    SignSet possible = signs(open);
    empty |= possible.and(wanted) == SignSet.NONE;
    if (!possible.within(wanted)) {
      products.add(new Product(open, wanted));
    }
  }
}
