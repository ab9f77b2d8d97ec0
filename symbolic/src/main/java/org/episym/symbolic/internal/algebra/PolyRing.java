package org.episym.symbolic.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.work.Underivable;

/**
 * Polynomials over the integers in some generators: symbols, and whatever else is not rational. A
 * generator that is met for the first time joins the end of the list. Earlier generators rank
 * higher, which fixes the order of terms and the sign of factors.
 */
public final class PolyRing {
  private final List<Expr> generators = new ArrayList<>();
  private final Map<Expr, Integer> numbers = new HashMap<>();

  private PolyRing() {}

  /** A ring that starts with these generators, in this order. */
  public static PolyRing of(Collection<? extends Expr> generators) {
    PolyRing ring = new PolyRing();
    generators.forEach(ring::number);
    return ring;
  }

  public synchronized List<Expr> generators() {
    return List.copyOf(generators);
  }

  public synchronized Expr generatorAt(int number) {
    return generators.get(number);
  }

  synchronized int number(Expr generator) {
    Integer known = numbers.get(generator);
    if (known != null) {
      return known;
    }
    if (generators.size() > Monomial.MOST_GENERATORS) {
      throw Underivable.tooLarge("a formula has too many symbols to multiply out");
    }
    numbers.put(generator, generators.size());
    generators.add(generator);
    return generators.size() - 1;
  }

  /** The generator's number, or -1 if the ring has not met it. */
  synchronized int find(Expr generator) {
    return numbers.getOrDefault(generator, -1);
  }

  public Poly zero() {
    return constant(0);
  }

  public Poly one() {
    return constant(1);
  }

  public Poly constant(long value) {
    return constant(BigInteger.valueOf(value));
  }

  public Poly constant(BigInteger value) {
    return Poly.term(this, Monomial.ONE, value);
  }

  /** The expression as one indeterminate, whatever it is made of. */
  public Poly generator(Expr generator) {
    return Poly.term(this, Monomial.of(number(generator), 1), BigInteger.ONE);
  }

  /** The expression as a quotient in lowest terms, with its abbreviations opened. */
  public Quotient quotient(Expr expr) {
    return new Normaliser(this).apply(expr);
  }

  /** The expression as a polynomial; {@link Underivable} if it has any denominator. */
  public Poly poly(Expr expr) {
    Quotient quotient = quotient(expr);
    if (!quotient.denominator().isOne()) {
      throw new Underivable("a formula is not a polynomial");
    }
    return quotient.numerator();
  }
}
