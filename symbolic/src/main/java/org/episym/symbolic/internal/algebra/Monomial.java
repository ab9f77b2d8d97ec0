package org.episym.symbolic.internal.algebra;

import java.util.Arrays;
import org.episym.core.internal.work.Underivable;
import org.jspecify.annotations.Nullable;

/**
 * A product of powers of numbered generators, in lexicographic order. Only the generators that
 * occur are stored, each with its exponent in one int, so a ring may have thousands.
 */
public final class Monomial implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(new int[0]);
  static final int MOST_GENERATORS = 0x7fff;
  private static final int MOST_DEGREE = 0xffff;

  private final int[] powers;
  private final int hash;

  private Monomial(int[] powers) {
    int mixed = 0;
    for (int power : powers) {
      mixed = Integer.rotateLeft((mixed + power) * 0x9e3779b1, 15);
    }
    this.powers = powers;
    this.hash = mixed;
  }

  static Monomial of(int generator, int exponent) {
    return exponent == 0
        ? ONE
        : new Monomial(new int[] {(MOST_GENERATORS - generator) << 16 | modest(exponent)});
  }

  static int modest(long exponent) {
    if (Math.abs(exponent) > MOST_DEGREE) {
      throw Underivable.tooLarge("a power is too high to multiply out");
    }
    return (int) exponent;
  }

  /** How many generators occur. */
  public int size() {
    return powers.length;
  }

  public int generatorAt(int position) {
    return MOST_GENERATORS - (powers[position] >> 16);
  }

  public int exponentAt(int position) {
    return powers[position] & MOST_DEGREE;
  }

  public int degree(int generator) {
    int key = MOST_GENERATORS - generator;
    for (int power : powers) {
      if (power >> 16 == key) {
        return power & MOST_DEGREE;
      }
    }
    return 0;
  }

  Monomial times(Monomial other) {
    int[] left = powers;
    int[] right = other.powers;
    if (left.length == 0 || right.length == 0) {
      return left.length == 0 ? other : this;
    }
    int[] merged = new int[left.length + right.length];
    int i = 0;
    int j = 0;
    int count = 0;
    while (i < left.length || j < right.length) {
      if (i < left.length && j < right.length && left[i] >> 16 == right[j] >> 16) {
        modest((long) exponentAt(i) + other.exponentAt(j));
        merged[count++] = left[i++] + other.exponentAt(j++);
      } else if (j == right.length || (i < left.length && left[i] > right[j])) {
        merged[count++] = left[i++];
      } else {
        merged[count++] = right[j++];
      }
    }
    return new Monomial(count == merged.length ? merged : Arrays.copyOf(merged, count));
  }

  boolean divides(Monomial other) {
    for (int i = 0; i < size(); i++) {
      if (other.degree(generatorAt(i)) < exponentAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** What is left when as much of the divisor as occurs is taken out. */
  Monomial over(Monomial divisor) {
    if (divisor.size() == 0) {
      return this;
    }
    int[] kept = new int[size()];
    int count = 0;
    for (int i = 0; i < size(); i++) {
      int taken = divisor.degree(generatorAt(i));
      if (taken < exponentAt(i)) {
        kept[count++] = powers[i] - taken;
      }
    }
    return new Monomial(Arrays.copyOf(kept, count));
  }

  Monomial gcd(Monomial other) {
    return divides(other) ? this : over(over(other));
  }

  /** A plain loop, since {@link Arrays#compare} is slow on short arrays until fully compiled. */
  @Override
  public int compareTo(Monomial other) {
    int[] theirs = other.powers;
    for (int i = 0; i < powers.length && i < theirs.length; i++) {
      if (powers[i] != theirs[i]) {
        return powers[i] < theirs[i] ? -1 : 1;
      }
    }
    return powers.length - theirs.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && hash == that.hash && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
