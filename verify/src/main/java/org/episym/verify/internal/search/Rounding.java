package org.episym.verify.internal.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Moves a counterexample to small round numbers, as far as it stays one. */
final class Rounding {
  private static final double[] SIMPLE = {1, 2, 0.5, 3, -1, 0.1, 10};
  private static final int[] DIGITS = {1, 2, 3, 5, 8};

  private Rounding() {}

  static double[] simplest(
      double[] start, Space space, Predicate<double[]> stillFails, int passes) {
    double[] values = start.clone();
    for (int pass = 0; pass < passes; pass++) {
      boolean moved = false;
      for (int k = 0; k < values.length; k++) {
        moved |= simplify(values, k, space, stillFails);
      }
      if (!moved) {
        break;
      }
    }
    return values;
  }

  private static boolean simplify(
      double[] values, int k, Space space, Predicate<double[]> stillFails) {
    double before = values[k];
    for (double candidate : candidates(before)) {
      if (candidate == before) {
        break;
      }
      values[k] = candidate;
      if (space.allows(k, candidate) && stillFails.test(values)) {
        return true;
      }
    }
    values[k] = before;
    return false;
  }

  /** From the simplest: small numbers, a power of ten nearer to 1, then ever more digits. */
  private static double[] candidates(double value) {
    double decade = Math.log10(Math.abs(value));
    DoubleStream powers =
        DoubleStream.of(Math.rint(decade / 2), (int) decade, Math.rint(decade))
            .map(exponent -> rounded(Math.signum(value) * Math.pow(10, exponent), 1));
    return DoubleStream.concat(
            Arrays.stream(SIMPLE),
            DoubleStream.concat(
                value == 0 ? DoubleStream.empty() : powers,
                Arrays.stream(DIGITS).mapToDouble(digits -> rounded(value, digits))))
        .distinct()
        .toArray();
  }

  static double rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }
}
