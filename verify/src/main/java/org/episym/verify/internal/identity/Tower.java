package org.episym.verify.internal.identity;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.work.Work;

/**
 * A prime field with roots adjoined: F_p[r1, ..., rk] modulo a monic polynomial for each r, whose
 * coefficients use only earlier ones. Its elements are kept as fractions, so nothing is inverted
 * but the field's own numbers.
 */
final class Tower {
  /** A number of the field, or a reduced polynomial in the root of a level that really has it. */
  sealed interface Element {
    int level();
  }

  private record Constant(BigInteger value) implements Element {
    @Override
    public int level() {
      return -1;
    }
  }

  private record Extension(int level, List<Element> coefficients) implements Element {}

  /** A quotient; its denominator is never the zero element. */
  record Ratio(Element top, Element bottom) {
    boolean isZero() {
      return top.equals(ZERO);
    }
  }

  private static final Element ZERO = new Constant(BigInteger.ZERO);
  private static final Element ONE = new Constant(BigInteger.ONE);

  private final BigInteger prime;

  /** For each level, the lower coefficients of its monic polynomial. */
  private final List<List<Element>> relations = new ArrayList<>();

  Tower(BigInteger prime) {
    this.prime = prime;
  }

  /** The base-2 logarithm of its dimension over the field. */
  double logDimension() {
    return relations.stream()
        .mapToDouble(relation -> Math.log(relation.size()) / Math.log(2))
        .sum();
  }

  Ratio of(BigInteger value) {
    return new Ratio(new Constant(value.mod(prime)), ONE);
  }

  /** Adjoins a root of the polynomial with these coefficients, constant term first. */
  Ratio root(List<Ratio> polynomial) {
    int degree = polynomial.size() - 1;
    Ratio leading = inverse(polynomial.get(degree));
    List<Ratio> monic = polynomial.subList(0, degree).stream().map(c -> times(c, leading)).toList();
    if (degree == 1) {
      return times(monic.get(0), of(BigInteger.ONE.negate()));
    }
    // With d the common denominator, d times the root satisfies a monic polynomial without any.
    Element common = monic.stream().map(Ratio::bottom).reduce(ONE, this::times);
    List<Element> relation = new ArrayList<>();
    for (int k = 0; k < degree; k++) {
      Element coefficient = monic.get(k).top();
      for (int other = 0; other < degree; other++) {
        coefficient = other == k ? coefficient : times(coefficient, monic.get(other).bottom());
      }
      for (int power = k + 1; power < degree; power++) {
        coefficient = times(coefficient, common);
      }
      relation.add(coefficient);
    }
    relations.add(relation);
    return new Ratio(new Extension(relations.size() - 1, List.of(ZERO, ONE)), common);
  }

  Ratio plus(Ratio a, Ratio b) {
    return a.bottom.equals(b.bottom)
        ? new Ratio(plus(a.top, b.top), a.bottom)
        : ratio(plus(times(a.top, b.bottom), times(b.top, a.bottom)), times(a.bottom, b.bottom));
  }

  Ratio times(Ratio a, Ratio b) {
    return ratio(times(a.top, b.top), times(a.bottom, b.bottom));
  }

  Ratio inverse(Ratio a) {
    return ratio(a.bottom, a.top);
  }

  Ratio power(Ratio base, BigInteger exponent) {
    Ratio result = of(BigInteger.ONE);
    BigInteger times = exponent.abs();
    for (int bit = times.bitLength() - 1; bit >= 0; bit--) {
      result = times.testBit(bit) ? times(times(result, result), base) : times(result, result);
    }
    return exponent.signum() < 0 ? inverse(result) : result;
  }

  private Ratio ratio(Element top, Element bottom) {
    if (bottom.equals(ZERO)) {
      throw new Undefined("a denominator is zero everywhere");
    }
    if (top.equals(ZERO) || bottom.equals(ONE)) {
      return new Ratio(top, ONE);
    }
    return bottom instanceof Constant number
        ? new Ratio(times(top, new Constant(number.value.modInverse(prime))), ONE)
        : new Ratio(top, bottom);
  }

  private Element plus(Element a, Element b) {
    if (a instanceof Constant x && b instanceof Constant y) {
      BigInteger sum = x.value.add(y.value);
      return new Constant(sum.compareTo(prime) < 0 ? sum : sum.subtract(prime));
    }
    int level = Math.max(a.level(), b.level());
    List<Element> sum = new ArrayList<>(coefficients(a, level));
    List<Element> other = coefficients(b, level);
    for (int k = 0; k < other.size(); k++) {
      accumulate(sum, k, other.get(k));
    }
    return element(level, sum);
  }

  private Element times(Element a, Element b) {
    if (a.equals(ONE) || b.equals(ZERO)) {
      return b;
    } else if (b.equals(ONE) || a.equals(ZERO)) {
      return a;
    } else if (a instanceof Constant x && b instanceof Constant y) {
      Work.spend(2);
      return new Constant(x.value.multiply(y.value).mod(prime));
    }
    int level = Math.max(a.level(), b.level());
    List<Element> left = coefficients(a, level);
    List<Element> right = coefficients(b, level);
    List<Element> product = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      for (int j = 0; j < right.size(); j++) {
        accumulate(product, i + j, times(left.get(i), right.get(j)));
      }
    }
    List<Element> relation = relations.get(level);
    Element minusOne = new Constant(prime.subtract(BigInteger.ONE));
    while (product.size() > relation.size()) {
      Element excess = times(product.remove(product.size() - 1), minusOne);
      for (int k = 0; k < relation.size(); k++) {
        accumulate(product, product.size() - relation.size() + k, times(excess, relation.get(k)));
      }
    }
    return element(level, product);
  }

  private void accumulate(List<Element> coefficients, int index, Element term) {
    if (index == coefficients.size()) {
      coefficients.add(term);
    } else {
      coefficients.set(index, plus(coefficients.get(index), term));
    }
  }

  private static List<Element> coefficients(Element element, int level) {
    return element instanceof Extension extension && extension.level == level
        ? extension.coefficients
        : List.of(element);
  }

  private static Element element(int level, List<Element> coefficients) {
    int size = coefficients.size();
    while (size > 1 && coefficients.get(size - 1).equals(ZERO)) {
      size--;
    }
    return size == 1
        ? coefficients.get(0)
        : new Extension(level, List.copyOf(coefficients.subList(0, size)));
  }
}
