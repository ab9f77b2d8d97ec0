package org.episym.numeric.internal.sensitivity;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.episym.core.internal.work.Bounded;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;

/**
 * A quantity as a function of some factors. No result depends on the number of threads.
 *
 * @param quantity takes the factors' values, from any thread; NaN where it is undefined
 */
public record Experiment(List<Factor> factors, ToDoubleFunction<double[]> quantity, int threads) {
  /** On all cores. */
  public Experiment(List<Factor> factors, ToDoubleFunction<double[]> quantity) {
    this(factors, quantity, Runtime.getRuntime().availableProcessors());
  }

  /** The quantity at points of the unit cube. */
  public double[] evaluate(int count, IntFunction<double[]> unitPoint) {
    double[] values = new double[count];
    ExecutorService pool = Executors.newFixedThreadPool(threads, Bounded::thread);
    try {
      IntStream.range(0, threads)
          .mapToObj(first -> Work.handOver(() -> fill(values, first, unitPoint)))
          .map(share -> CompletableFuture.supplyAsync(share, pool))
          .toList()
          .forEach(CompletableFuture::join);
    } catch (CompletionException e) {
      throw ExceptionUtils.asRuntimeException(Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      pool.shutdownNow();
    }
    return values;
  }

  private boolean fill(double[] values, int first, IntFunction<double[]> unitPoint) {
    for (int i = first; i < values.length; i += threads) {
      double[] unit = unitPoint.apply(i);
      double[] point = new double[unit.length];
      Arrays.setAll(point, k -> factors.get(k).at(unit[k]));
      Work.spend(1);
      values[i] = Work.apart(Work.DEFAULT_STEPS, () -> quantity.applyAsDouble(point));
    }
    return true;
  }

  /** Refuses values that differ by rounding alone, in which any pattern would be noise. */
  static void requireVariation(double[] values) {
    DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
    if (seen.getMax() - seen.getMin() <= 1e-12 * Math.abs(seen.getMax())) {
      throw new Underivable("the quantity does not vary over these ranges");
    }
  }
}
