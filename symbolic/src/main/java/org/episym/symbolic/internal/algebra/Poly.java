package org.episym.symbolic.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.Validate;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sparse polynomial over the integers. Every operation is charged to {@link Work}
 * before it starts. Operands must come from one {@link PolyRing}.
 */
public final class Poly implements Comparable<Poly> {

  private static final int MOST_TERMS = 200_000;

  /** A product of two terms costs as much as this many steps elsewhere. */
  static final int STEPS_PER_TERM = 4;

  private final PolyRing ring;
  private final Monomial[] monomials;
  private final BigInteger[] coefficients;
  private int hash;

  Poly(PolyRing ring, Monomial[] descending, BigInteger[] coefficients) {
    this.ring = ring;
    this.monomials = descending;
    this.coefficients = coefficients;
  }

  static Poly of(PolyRing ring, Map<Monomial, BigInteger> terms) {
    Work.spend(1 + (long) STEPS_PER_TERM * terms.size());
    List<Monomial> kept = new ArrayList<>(terms.size());
    for (Map.Entry<Monomial, BigInteger> term : terms.entrySet()) {
      if (term.getValue().signum() != 0) {
        kept.add(term.getKey());
      }
    }
    kept.sort(Collections.reverseOrder());
    BigInteger[] coefficients = new BigInteger[kept.size()];
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = Objects.requireNonNull(terms.get(kept.get(i)));
    }
    return new Poly(ring, kept.toArray(new Monomial[0]), coefficients);
  }

  static Poly term(PolyRing ring, Monomial monomial, BigInteger coefficient) {
    Work.spend(1 + STEPS_PER_TERM);
    return coefficient.signum() == 0
        ? new Poly(ring, new Monomial[0], new BigInteger[0])
        : new Poly(ring, new Monomial[] {monomial}, new BigInteger[] {coefficient});
  }

  public PolyRing ring() {
    return ring;
  }

  /** The number of terms. */
  public int size() {
    return monomials.length;
  }

  public Monomial monomial(int term) {
    return monomials[term];
  }

  /** The integer coefficient of a term; term 0 leads. */
  public BigInteger coefficientAt(int term) {
    return coefficients[term];
  }

  public boolean isZero() {
    return size() == 0;
  }

  public boolean isConstant() {
    return isZero() || monomials[0].size() == 0;
  }

  public boolean isOne() {
    return size() == 1 && isConstant() && coefficients[0].equals(BigInteger.ONE);
  }

  /** The sign of the leading term. */
  public int signum() {
    return isZero() ? 0 : coefficients[0].signum();
  }

  /** The degree in each generator that occurs, by number. */
  public SortedMap<Integer, Integer> degrees() {
    Work.spend(size());
    int[] degrees = new int[0];
    for (Monomial monomial : monomials) {
      for (int k = monomial.size() - 1; k >= 0; k--) {
        int generator = monomial.generatorAt(k);
        degrees = generator < degrees.length ? degrees : Arrays.copyOf(degrees, generator + 1);
        degrees[generator] = Math.max(degrees[generator], monomial.exponentAt(k));
      }
    }
    SortedMap<Integer, Integer> occurring = new TreeMap<>();
    for (int generator = 0; generator < degrees.length; generator++) {
      if (degrees[generator] > 0) {
        occurring.put(generator, degrees[generator]);
      }
    }
    return occurring;
  }

  /** The generators that occur, in the ring's order. */
  public List<Expr> variables() {
    return degrees().keySet().stream().map(ring::generatorAt).toList();
  }

  /** The degree in a generator; 0 for the zero polynomial. */
  public int degree(Expr generator) {
    Work.spend(size());
    int number = ring.find(generator);
    int degree = 0;
    for (Monomial monomial : monomials) {
      degree = Math.max(degree, monomial.degree(number));
    }
    return degree;
  }

  /** The coefficients of the powers of a generator, the constant term first; never empty. */
  public List<Poly> coefficients(Expr generator) {
    int number = ring.find(generator);
    List<Map<Monomial, BigInteger>> parts = new ArrayList<>();
    for (int k = degree(generator); k >= 0; k--) {
      parts.add(new LinkedHashMap<>());
    }
    for (int i = 0; i < size(); i++) {
      int degree = monomials[i].degree(number);
      parts.get(degree).put(monomials[i].over(Monomial.of(number, degree)), coefficients[i]);
    }
    return parts.stream().map(part -> of(ring, part)).toList();
  }

  /** The non-zero coefficients of this as a polynomial in several generators. */
  public List<Poly> coefficients(Set<Expr> generators) {
    Map<Monomial, Map<Monomial, BigInteger>> parts = new LinkedHashMap<>();
    Monomial highest = Monomial.ONE;
    for (Expr generator : generators) {
      highest = highest.times(Monomial.of(ring.find(generator), degree(generator)));
    }
    for (int i = 0; i < size(); i++) {
      Monomial rest = monomials[i].over(highest);
      parts
          .computeIfAbsent(monomials[i].over(rest), key -> new HashMap<>())
          .put(rest, coefficients[i]);
    }
    return parts.values().stream().map(part -> of(ring, part)).toList();
  }

  public Poly plus(Poly other) {
    Work.spend((long) size() + other.size());
    Monomial[] merged = new Monomial[size() + other.size()];
    BigInteger[] sums = new BigInteger[merged.length];
    int i = 0;
    int j = 0;
    int count = 0;
    while (i < size() || j < other.size()) {
      int order =
          i == size() ? -1 : j == other.size() ? 1 : monomials[i].compareTo(other.monomials[j]);
      merged[count] = order >= 0 ? monomials[i] : other.monomials[j];
      sums[count] = order >= 0 ? coefficients[i++] : BigInteger.ZERO;
      sums[count] = order <= 0 ? sums[count].add(other.coefficients[j++]) : sums[count];
      count += Math.abs(sums[count].signum());
    }
    requireModest(count);
    return new Poly(ring, Arrays.copyOf(merged, count), Arrays.copyOf(sums, count));
  }

  public Poly minus(Poly other) {
    return plus(other.negate());
  }

  public Poly negate() {
    return mapCoefficients(BigInteger::negate);
  }

  public Poly times(BigInteger factor) {
    return factor.signum() == 0
        ? ring.zero()
        : factor.equals(BigInteger.ONE) ? this : mapCoefficients(factor::multiply);
  }

  private Poly mapCoefficients(UnaryOperator<BigInteger> operator) {
    Work.spend(size());
    BigInteger[] mapped = new BigInteger[size()];
    for (int i = 0; i < size(); i++) {
      mapped[i] = operator.apply(coefficients[i]);
    }
    return new Poly(ring, monomials, mapped);
  }

  public Poly times(Poly other) {
    if (isOne() || other.isOne()) {
      return isOne() ? other : this;
    }
    return Multiplication.of(this, other);
  }

  static void requireModest(int terms) {
    if (terms > MOST_TERMS) {
      throw Underivable.tooLarge("a formula would have more than " + MOST_TERMS + " terms");
    }
  }

  public Poly pow(int exponent) {
    if (exponent <= 1) {
      Validate.isTrue(exponent >= 0, "a polynomial has no negative powers");
      return exponent == 0 ? ring.one() : this;
    }
    Poly half = pow(exponent / 2);
    return exponent % 2 == 0 ? half.times(half) : half.times(half).times(this);
  }

  public Poly derivative(Expr generator) {
    int number = ring.find(generator);
    Map<Monomial, BigInteger> terms = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      int degree = monomials[i].degree(number);
      if (degree > 0) {
        terms.put(
            monomials[i].over(Monomial.of(number, 1)),
            coefficients[i].multiply(BigInteger.valueOf(degree)));
      }
    }
    return of(ring, terms);
  }

  public Poly substitute(Expr generator, Poly value) {
    return substitute(generator, value, ring.one());
  }

  /** The value at top/bottom, times bottom to the power of the degree in that generator. */
  public Poly substitute(Expr generator, Poly top, Poly bottom) {
    List<Poly> parts = coefficients(generator);
    Poly result = parts.get(parts.size() - 1);
    Poly scale = ring.one();
    for (int k = parts.size() - 2; k >= 0; k--) {
      scale = scale.times(bottom);
      result = result.times(top).plus(parts.get(k).times(scale));
    }
    return result;
  }

  /** The exact quotient, or empty if there is a remainder. */
  public Optional<Poly> divide(Poly divisor) {
    return Division.exact(this, divisor);
  }

  /**
   * The remainder of c^k times this on division by the divisor, as polynomials in a generator,
   * where c is the divisor's leading coefficient and k is 1 more than the difference of degrees.
   */
  public Poly pseudoRemainder(Poly divisor, Expr generator) {
    return Division.pseudoRemainder(this, divisor, generator);
  }

  /** b^2 - 4ac, for a polynomial that is quadratic in the generator. */
  public Poly discriminant(Expr generator) {
    List<Poly> c = coefficients(generator);
    return c.get(1).pow(2).minus(c.get(0).times(c.get(2)).times(BigInteger.valueOf(4)));
  }

  /** The irreducible factors, each with a positive leading term, in a fixed order. */
  public Quotient factor() {
    return Quotient.of(this).factored();
  }

  /** The coefficients' greatest common divisor, with the sign of the leading term. */
  public BigInteger content() {
    BigInteger content = BigInteger.ZERO;
    for (int i = 0; i < size() && !content.equals(BigInteger.ONE); i++) {
      content = content.gcd(coefficients[i]);
    }
    return signum() < 0 ? content.negate() : content;
  }

  /** This divided by its {@link #content}. */
  public Poly primitive() {
    BigInteger content = content();
    return isZero() || content.equals(BigInteger.ONE)
        ? this
        : mapCoefficients(coefficient -> coefficient.divide(content));
  }

  Monomial commonMonomial() {
    Monomial common = isZero() ? Monomial.ONE : monomials[size() - 1];
    for (Monomial monomial : monomials) {
      common = common.gcd(monomial);
    }
    return common;
  }

  Poly over(Monomial common) {
    if (common.size() == 0) {
      return this;
    }
    Monomial[] lowered = monomials.clone();
    for (int i = 0; i < size(); i++) {
      lowered[i] = monomials[i].over(common);
    }
    return new Poly(ring, lowered, coefficients);
  }

  /** The sum of the terms, multiplied out. */
  public Expr toExpr() {
    return toExpr(UnaryOperator.identity());
  }

  /** The same, with each generator written as the operator says. */
  Expr toExpr(UnaryOperator<Expr> generators) {
    List<Expr> sum = new ArrayList<>();
    Work.spend((long) STEPS_PER_TERM * size());
    for (int i = 0; i < size(); i++) {
      List<Expr> factors = new ArrayList<>();
      factors.add(Exprs.number(new BigFraction(coefficients[i])));
      for (int k = 0; k < monomials[i].size(); k++) {
        Expr base = generators.apply(ring.generatorAt(monomials[i].generatorAt(k)));
        factors.add(Normaliser.power(base, monomials[i].exponentAt(k)));
      }
      sum.add(Exprs.product(factors));
    }
    return Exprs.sum(sum);
  }

  /** Shorter polynomials first, then by their terms. */
  @Override
  public int compareTo(Poly other) {
    if (monomials == other.monomials && coefficients == other.coefficients) {
      return 0;
    }
    int order = Integer.compare(size(), other.size());
    order = order != 0 ? order : Arrays.compare(other.monomials, monomials);
    return order != 0 ? order : Arrays.compare(coefficients, other.coefficients);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Poly that && hashCode() == that.hashCode() && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    int known = hash;
    if (known == 0) {
      known = 31 * Arrays.hashCode(monomials) + Arrays.hashCode(coefficients);
      hash = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return toExpr().toString();
  }
}
