package org.episym.verify.internal.diagnosis;

import java.util.List;
import java.util.Random;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.RangeBox;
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

  private final RangeBox box;
  private final double[] fileValues;
  private int drawn;

  Draws(Problem problem, List<Sym> symbols) {
    random = new Random(problem.frame().subject().seed());
    Values values = Values.of(problem.model());
    box = new RangeBox(symbols, problem::range);
    fileValues =
        box.symbols().stream()
            .mapToDouble(symbol -> Presented.of(symbol, values).value().orElse(Double.NaN))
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
    return box.draw((k, ends) -> ends.place(size(spread), random));
  }

  private double[] near(double[] centre, double spread) {
    return box.draw(
        (k, ends) -> {
          double nearby = centre[k] * size(spread);
          return Math.abs(nearby) > 0 && ends.admit(nearby)
              ? nearby
              : ends.place(size(NARROW), random);
        });
  }

  private double size(double spread) {
    return Math.exp(spread * random.nextGaussian());
  }
}
