package org.episym.symbolic.internal.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.episym.core.internal.number.Real;
import org.episym.symbolic.internal.roots.ComplexRoots;
import org.episym.symbolic.internal.roots.DescartesBisection;
import org.episym.symbolic.internal.roots.Univariate;
import org.hipparchus.complex.Complex;
import org.hipparchus.fraction.BigFraction;

/**
 * A matrix's eigenvalues. Stability is decided by Routh's table and not from rounded eigenvalues,
 * so an answer is certain; there is none where the entries' balls leave it open.
 */
public final class Spectrum {
  static final Comparator<Complex> RIGHTMOST_FIRST =
      Comparator.comparingDouble(Complex::getReal)
          .thenComparingDouble(Complex::getImaginary)
          .reversed();

  /** Where a factor's rightmost root lies, as far as is certain. */
  private enum Side {
    LEFT,
    AXIS,
    AXIS_OR_RIGHT,
    RIGHT,
    UNKNOWN
  }

  private final List<List<Real>> factors;
  private final Set<Side> sides = EnumSet.noneOf(Side.class);

  /** From the factors' coefficients 1, a1, ..., an. */
  Spectrum(List<List<Real>> factors) {
    this.factors = factors;
    factors.forEach(factor -> sides.add(side(factor)));
  }

  /** With repetitions, by decreasing real part and then decreasing imaginary part. */
  public List<Complex> eigenvalues() {
    return factors.stream()
        .flatMap(factor -> ComplexRoots.of(centres(factor)).stream())
        .sorted(RIGHTMOST_FIRST)
        .toList();
  }

  /** Whether every eigenvalue has a negative real part. */
  public Optional<Boolean> stable() {
    if (!Collections.disjoint(sides, EnumSet.of(Side.AXIS, Side.AXIS_OR_RIGHT, Side.RIGHT))) {
      return Optional.of(false);
    }
    return sides.contains(Side.UNKNOWN) ? Optional.empty() : Optional.of(true);
  }

  /** Whether some eigenvalue has a positive real part. */
  public Optional<Boolean> unstable() {
    if (sides.contains(Side.RIGHT)) {
      return Optional.of(true);
    }
    return EnumSet.of(Side.LEFT, Side.AXIS).containsAll(sides)
        ? Optional.of(false)
        : Optional.empty();
  }

  private static Side side(List<Real> monic) {
    if (monic.stream().anyMatch(c -> c.sign().orElse(0) < 0)) {
      return Side.RIGHT;
    }
    Side side = routh(monic);
    if (side == Side.LEFT || side == Side.RIGHT) {
      return side;
    }
    if (monic.stream().allMatch(Real.Exact.class::isInstance)) {
      return singular(centres(monic));
    }
    return monic.contains(Real.ZERO) ? Side.AXIS_OR_RIGHT : side;
  }

  /**
   * The first column of Routh's table, as far as its first entry that is not certainly positive.
   */
  private static Side routh(List<Real> monic) {
    List<Real> row = new ArrayList<>(monic);
    for (int k = 1; k < row.size(); k++) {
      OptionalInt sign = row.get(k).sign();
      if (sign.isEmpty()) {
        return Side.UNKNOWN;
      } else if (sign.getAsInt() <= 0) {
        return sign.getAsInt() < 0 ? Side.RIGHT : Side.AXIS_OR_RIGHT;
      }
      Real ratio = row.get(k - 1).over(row.get(k));
      for (int i = k + 1; i + 1 < row.size(); i += 2) {
        row.set(i, row.get(i).minus(ratio.times(row.get(i + 1))));
      }
    }
    return Side.LEFT;
  }

  /**
   * Where the table has a zero. The roots on the axis are among those that p(x) shares with p(-x),
   * and that common factor is h(x^2) for an h whose roots are all negative if no others are there.
   */
  private static Side singular(Univariate polynomial) {
    Univariate p = polynomial.withoutZeroRoots();
    Univariate paired = p.gcd(p.reflected());
    Univariate h =
        new Univariate(
                IntStream.rangeClosed(0, paired.degree() / 2)
                    .mapToObj(i -> paired.get(2 * i))
                    .toList())
            .squareFree();
    if (DescartesBisection.positiveRoots(h.reflected(), 1).size() < h.degree()) {
      return Side.RIGHT;
    }
    Univariate rest = p.over(paired);
    List<Real> monic = new ArrayList<>();
    for (int i = rest.degree(); i >= 0; i--) {
      monic.add(Real.of(new BigFraction(rest.get(i), rest.get(rest.degree()))));
    }
    Side side = routh(monic);
    if (side == Side.AXIS_OR_RIGHT) {
      return Side.RIGHT;
    }
    return side == Side.LEFT && rest.degree() < polynomial.degree() ? Side.AXIS : side;
  }

  private static Univariate centres(List<Real> monic) {
    List<BigFraction> rising = new ArrayList<>();
    monic.forEach(c -> rising.add(0, c.sign().isEmpty() ? BigFraction.ZERO : c.rational()));
    return Univariate.of(rising);
  }
}
