package org.episym.symbolic.internal.roots;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.episym.core.internal.work.Work;
import org.hipparchus.fraction.BigFraction;

/**
 * Isolates a polynomial's positive roots exactly, by Descartes' rule of signs and bisection (the
 * method of Collins and Akritas).
 */
public final class DescartesBisection {
  /** An interval that holds exactly one root; the root itself where the ends are equal. */
  public record Interval(BigFraction low, BigFraction high) {}

  /** The interval (index, index + 1) / 2^depth, and the polynomial moved from there to (0, 1). */
  private record Cell(List<BigInteger> polynomial, BigInteger index, int depth) {}

  private final int scale;
  private final int bits;
  private final List<Interval> found = new ArrayList<>();

  private DescartesBisection(int scale, int bits) {
    this.scale = scale;
    this.bits = bits;
  }

  /** The distinct positive roots of a non-zero polynomial, increasing, to this many digits. */
  public static List<Interval> positiveRoots(Univariate polynomial, int digits) {
    Univariate simple = polynomial.withoutZeroRoots().squareFree();
    if (simple.degree() == 1) {
      BigFraction root = new BigFraction(simple.get(0).negate(), simple.get(1));
      return root.signum() > 0 ? List.of(new Interval(root, root)) : List.of();
    }
    DescartesBisection isolation =
        new DescartesBisection(boundExponent(simple), digits * 10 / 3 + 4);
    isolation.search(
        IntStream.rangeClosed(0, simple.degree())
            .mapToObj(i -> simple.get(i).shiftLeft(isolation.scale * i))
            .toList());
    isolation.found.sort(Comparator.comparing(Interval::low));
    return List.copyOf(isolation.found);
  }

  /** Every root is smaller in size than 2 to this power (Fujiwara's bound). */
  private static int boundExponent(Univariate p) {
    int exponent = 0;
    for (int i = 0; i < p.degree(); i++) {
      int excess = p.get(i).bitLength() - p.get(p.degree()).abs().bitLength() + 2;
      exponent = Math.max(exponent, excess / (p.degree() - i) + 2);
    }
    return exponent;
  }

  private void search(List<BigInteger> onUnitInterval) {
    Deque<Cell> cells = new ArrayDeque<>(List.of(new Cell(onUnitInterval, BigInteger.ZERO, 0)));
    while (!cells.isEmpty()) {
      Cell cell = cells.pop();
      List<BigInteger> reversed = new ArrayList<>(cell.polynomial);
      Collections.reverse(reversed);
      int changes = signChanges(shifted(reversed).stream().map(BigInteger::signum).toList());
      if (changes == 1) {
        found.add(refined(cell));
      } else if (changes > 1) {
        split(cell, cells);
      }
    }
  }

  private void split(Cell cell, Deque<Cell> cells) {
    int degree = cell.polynomial.size() - 1;
    List<BigInteger> left =
        IntStream.rangeClosed(0, degree)
            .mapToObj(i -> cell.polynomial.get(i).shiftLeft(degree - i))
            .toList();
    List<BigInteger> right = shifted(left);
    BigInteger middle = cell.index.shiftLeft(1).add(BigInteger.ONE);
    if (right.get(0).signum() == 0) {
      found.add(interval(middle, middle, cell.depth + 1));
      right = right.subList(1, right.size());
    }
    cells.push(new Cell(right, middle, cell.depth + 1));
    cells.push(new Cell(left, cell.index.shiftLeft(1), cell.depth + 1));
  }

  private Interval refined(Cell cell) {
    int signAtLeft = cell.polynomial.get(0).signum();
    BigInteger offset = BigInteger.ZERO;
    for (int steps = 1; ; steps++) {
      BigInteger middle = offset.shiftLeft(1).add(BigInteger.ONE);
      int sign = signAt(cell.polynomial, middle, steps);
      offset = sign == -signAtLeft ? offset.shiftLeft(1) : middle;
      BigInteger low = cell.index.shiftLeft(steps).add(offset);
      if (sign == 0 || low.bitLength() > bits) {
        return interval(low, sign == 0 ? low : low.add(BigInteger.ONE), cell.depth + steps);
      }
    }
  }

  private Interval interval(BigInteger low, BigInteger high, int depth) {
    BigInteger unit = BigInteger.ONE.shiftLeft(depth);
    return new Interval(
        new BigFraction(low.shiftLeft(scale), unit), new BigFraction(high.shiftLeft(scale), unit));
  }

  /** The sign at numerator / 2^depth. */
  private static int signAt(List<BigInteger> p, BigInteger numerator, int depth) {
    BigInteger value = BigInteger.ZERO;
    for (int i = p.size() - 1; i >= 0; i--) {
      value = value.multiply(numerator).add(p.get(i).shiftLeft(depth * (p.size() - 1 - i)));
    }
    Work.spend(p.size() * (1L + value.bitLength() / 1024));
    return value.signum();
  }

  /** The polynomial p(x + 1). */
  private static List<BigInteger> shifted(List<BigInteger> p) {
    BigInteger[] c = p.toArray(BigInteger[]::new);
    Work.spend((long) c.length * c.length * (1 + c[0].bitLength() / 4096));
    for (int i = 0; i < c.length; i++) {
      for (int j = c.length - 2; j >= i; j--) {
        c[j] = c[j].add(c[j + 1]);
      }
    }
    return List.of(c);
  }

  /** How often a sequence of signs changes, zeros being skipped. */
  public static int signChanges(List<Integer> signs) {
    int changes = 0;
    int last = 0;
    for (int sign : signs) {
      changes += sign * last < 0 ? 1 : 0;
      last = sign == 0 ? last : sign;
    }
    return changes;
  }
}
