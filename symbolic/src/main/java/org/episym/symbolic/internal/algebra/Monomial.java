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
      throw new Underivable("a power is too high to multiply out");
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
    for (int i = 0; i < powers.length; i++) {
      if (generatorAt(i) == generator) {
        return exponentAt(i);
      }
    }
    return 0;
  }

  Monomial times(Monomial other) {
    int[] merged = new int[size() + other.size()];
    int i = 0;
    int j = 0;
    int count = 0;
    while (i < size() || j < other.size()) {
      if (i < size() && j < other.size() && generatorAt(i) == other.generatorAt(j)) {
        modest((long) exponentAt(i) + other.exponentAt(j));
        merged[count++] = powers[i++] + other.exponentAt(j++);
      } else if (j == other.size() || (i < size() && powers[i] > other.powers[j])) {
        merged[count++] = powers[i++];
      } else {
        merged[count++] = other.powers[j++];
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
    return size() == 0 ? this : over(over(other));
  }

  @Override
  public int compareTo(Monomial other) {
    return Arrays.compare(powers, other.powers);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && Arrays.equals(powers, that.powers);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
