package org.episym.numeric.internal.control;

import java.util.Arrays;
import java.util.BitSet;
import org.episym.numeric.internal.compile.Kernel;
import org.episym.numeric.internal.control.Grid.Plan;

/** The controls found on one grid, with their states and costates. It is immutable. */
final class Extremal {
  final Plan plan;

  /** As minimised, so with the opposite sign if the file maximises. */
  final double objective;

  final double size;
  private final Problem problem;
  private final double[][] points;

  Extremal(Sweep sweep, double[] controls, double objective) {
    this.problem = sweep.problem;
    this.plan = new Plan(sweep.grid, controls);
    this.objective = objective;
    this.size = sweep.size();
    this.points = new double[sweep.grid.nodes()][];
    Arrays.setAll(points, node -> sweep.place(node, controls).clone());
  }

  /** The point at a time, with the costates as the file means them. */
  double[] at(double time) {
    int node = plan.grid.nodeAt(time);
    double h = plan.grid.length(node);
    double[] point =
        time == plan.grid.time(node) || h == 0
            ? points[node].clone()
            : between(node, (time - plan.grid.time(node)) / h);
    point[problem.time()] = time;
    return signed(point);
  }

  /** The integral of a function of the point, by two-point Gauss quadrature on each interval. */
  double integral(Kernel integrand) {
    double[] value = new double[1];
    double sum = 0;
    for (int k = 0; k < plan.grid.intervals(); k++) {
      for (int side = -1; side <= 1 && plan.grid.length(k) > 0; side += 2) {
        integrand.evaluate(signed(between(k, 0.5 + side * Math.sqrt(3) / 6)), value);
        sum += plan.grid.length(k) * value[0] / 2;
      }
    }
    return sum;
  }

  private double[] signed(double[] point) {
    for (int i = problem.states; i < problem.firstControl(); i++) {
      point[i] *= problem.sign;
    }
    return point;
  }

  /** States and costates by Hermite's cubic, controls and time linearly. */
  private double[] between(int interval, double s) {
    double[] left = points[interval];
    double[] right = points[interval + 1];
    double[] leftRates = rates(left);
    double[] rightRates = rates(right);
    double h = plan.grid.length(interval);
    double[] point = new double[left.length];
    for (int i = 0; i < point.length; i++) {
      double rise = right[i] - left[i];
      point[i] = left[i] + s * rise;
      if (i < problem.firstControl()) {
        point[i] +=
            s * (1 - s) * ((1 - s) * (h * leftRates[i] - rise) - s * (h * rightRates[i] - rise));
      }
    }
    return point;
  }

  private double[] rates(double[] point) {
    double[] rates = new double[point.length];
    double[] slopes = new double[point.length];
    problem.flow.evaluate(point, rates);
    problem.gradient.evaluate(point, slopes);
    for (int i = 0; i < problem.states; i++) {
      rates[problem.states + i] = -slopes[i];
    }
    return rates;
  }

  /** The intervals in which some control crosses a third of its range. */
  BitSet jumps(Bounds bounds) {
    double[] widths = bounds.widths(plan.values);
    int m = problem.controls;
    BitSet jumps = new BitSet();
    for (int i = m; i < plan.values.length; i++) {
      if (plan.grid.length(i / m - 1) > 0
          && Math.abs(plan.values[i] - plan.values[i - m]) > widths[i % m] / 3) {
        jumps.set(i / m - 1);
      }
    }
    return jumps;
  }

  /** The largest mean distance of a control from the other's, as a share of its range. */
  double distance(Extremal other, Bounds bounds) {
    double[] widths = bounds.widths(plan.values);
    double[] distances = new double[problem.controls];
    for (int node = 0; node < points.length; node++) {
      int nearest = other.plan.grid.nodeAt(plan.grid.inside(node));
      for (int j = 0; j < distances.length; j++) {
        int place = problem.firstControl() + j;
        distances[j] +=
            plan.grid.weight(node)
                * Math.abs(points[node][place] - other.points[nearest][place])
                / widths[j];
      }
    }
    return Arrays.stream(distances).max().orElse(0) / (problem.end - problem.start);
  }
}
