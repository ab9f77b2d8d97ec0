package org.episym.numeric.internal.ode;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;
import org.jspecify.annotations.Nullable;

/** The largest value of each output along one run, wherever it falls between the output times. */
public final class Peaks {
  /** A largest value and when it is first taken. */
  public record Peak(double time, double value) {}

  /** The share of a step over which an output's slope is taken. */
  private static final double EDGE = 1e-4;

  private @Nullable Peak[] peaks = new Peak[0];

  /** The outputs where the last step ended. */
  private double[] latest = new double[0];

  public Optional<Peak> of(int output) {
    return output < peaks.length ? Optional.ofNullable(peaks[output]) : Optional.empty();
  }

  /** The steps come in order, and the start and each event as one of no length. */
  void see(Step step, Equations equations) {
    double edge = EDGE * (step.end() - step.start());
    double[] times = {step.start(), step.start() + edge, step.end() - edge, step.end()};
    double[][] values = new double[times.length][];
    boolean continues = step.start() < step.end();
    Arrays.setAll(
        values, k -> k == 0 && continues ? latest : equations.outputs(times[k], step.at(times[k])));
    latest = values[times.length - 1];
    if (peaks.length == 0) {
      peaks = new Peak[latest.length];
    }
    for (int output = 0; output < values[0].length; output++) {
      for (int k = 0; k < times.length; k++) {
        offer(output, times[k], values[k][output]);
      }
      if (values[1][output] > values[0][output] && values[2][output] > values[3][output]) {
        climb(step, equations, output);
      }
    }
  }

  private void climb(Step step, Equations equations, int output) {
    UnivariatePointValuePair top =
        new BrentOptimizer(1e-9, 1e-9 * (step.end() - step.start()))
            .optimize(
                new MaxEval(1000),
                new UnivariateObjectiveFunction(
                    time -> equations.outputs(time, step.at(time))[output]),
                GoalType.MAXIMIZE,
                new SearchInterval(step.start(), step.end()));
    offer(output, top.getPoint(), top.getValue());
  }

  private void offer(int output, double time, double value) {
    Peak best = peaks[output];
    if (best == null ? !Double.isNaN(value) : value > best.value() + 1e-14 * Math.abs(value)) {
      peaks[output] = new Peak(time, value);
    }
  }
}
