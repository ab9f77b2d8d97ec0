package org.episym.numeric.internal.sensitivity;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.numeric.internal.parallel.Parallel;

/**
 * A quantity as a function of some factors.
 *
 * @param quantity takes the factors' values, from any thread; NaN where it is undefined
 */
public record Experiment(List<Factor> factors, ToDoubleFunction<double[]> quantity) {
  private static final int BATCHES = 32;

  /** The quantity at points of the unit cube, on all cores; no value depends on their number. */
  double[] evaluate(int count, IntFunction<double[]> unitPoint) {
    return Parallel.map(
            IntStream.range(0, BATCHES).boxed().toList(),
            batch ->
                IntStream.range(count * batch / BATCHES, count * (batch + 1) / BATCHES)
                    .mapToDouble(i -> valueAt(unitPoint.apply(i)))
                    .toArray())
        .stream()
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private double valueAt(double[] unit) {
    double[] point = new double[unit.length];
    Arrays.setAll(point, k -> factors.get(k).at(unit[k]));
    Work.spend(1);
    return Work.apart(Work.DEFAULT_STEPS, () -> quantity.applyAsDouble(point));
  }

  /** Refuses values that differ by rounding alone, in which any pattern would be noise. */
  static void requireVariation(double[] values) {
    DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
    if (seen.getMax() - seen.getMin() <= 1e-12 * Math.abs(seen.getMax())) {
      throw new Underivable("the quantity does not vary over these ranges");
    }
  }
}
