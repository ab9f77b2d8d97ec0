package org.episym.verify.internal.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.print.Presented;
import org.episym.verify.internal.claim.Problem;

/** Random values inside the symbols' ranges, all of about one size so that doubles suffice. */
final class Draws {
  private static final double NARROW = 0.6;
  private static final double WIDE = 1.2;
  private static final double WIDENING = 0.004;
  private static final int DRAWS_BEFORE_FILE_VALUES = 600;

  private final Random random;
  private final double[] low;
  private final double[] high;
  private final double[] fileValues;
  private int drawn;

  Draws(Problem problem, List<Sym> symbols) {
    random = new Random(problem.frame().subject().seed());
    Values values = Values.of(problem.model());
    low = bounds(symbols, symbol -> problem.range(symbol).low(), values);
    high = bounds(symbols, symbol -> problem.range(symbol).high(), values);
    fileValues = bounds(symbols, Optional::of, values);
  }

  /** NaN stands for none. */
  private static double[] bounds(
      List<Sym> symbols, java.util.function.Function<Sym, Optional<Expr>> formula, Values values) {
    return symbols.stream()
        .map(formula)
        .mapToDouble(
            expr ->
                expr.map(e -> Presented.of(e, values).value().orElse(Double.NaN))
                    .orElse(Double.NaN))
        .toArray();
  }

  /**
   * Where values near 1 seldom qualify, it draws near those that did; while none has, it draws more
   * widely, and at last near the file's values too.
   */
  double[] next(List<double[]> accepted) {
    boolean seldom = ++drawn > 6 * accepted.size() + 10;
    if (seldom && !accepted.isEmpty()) {
      return near(accepted.get(random.nextInt(accepted.size())), NARROW / 2);
    } else if (seldom && drawn > DRAWS_BEFORE_FILE_VALUES && random.nextBoolean()) {
      return near(fileValues, NARROW);
    }
    double spread = NARROW + Math.min(seldom ? drawn * WIDENING : 0, WIDE);
    return IntStream.range(0, low.length).mapToDouble(k -> inRange(k, size(spread))).toArray();
  }

  private double[] near(double[] centre, double spread) {
    double[] values = new double[low.length];
    for (int k = 0; k < values.length; k++) {
      double nearby = centre[k] * size(spread);
      boolean allowed = Math.abs(nearby) > 0 && !(nearby <= low[k]) && !(nearby >= high[k]);
      values[k] = allowed ? nearby : inRange(k, size(NARROW));
    }
    return values;
  }

  private double size(double spread) {
    return Math.exp(spread * random.nextGaussian());
  }

  private double inRange(int k, double size) {
    if (Double.isNaN(low[k])) {
      return Double.isNaN(high[k]) ? (random.nextBoolean() ? size : -size) : high[k] - size;
    }
    return low[k] + (Double.isNaN(high[k]) ? size : (high[k] - low[k]) * size / (1 + size));
  }
}
