package org.episym.numeric.internal.control;

import java.util.Arrays;
import org.episym.core.internal.work.Work;
import org.episym.numeric.internal.control.Problem.Jump;

/**
 * The states forward and the costates backward on one grid. The backward pass is the exact adjoint
 * of the forward Runge-Kutta pass (Hager 2000), so the gradient is that of the computed objective.
 */
final class Sweep {
  private static final int STAGES = 4;

  /** A step times a state's decay rate, beyond which descent could exploit the method's error. */
  private static final double LONGEST_REACH = 2;

  final Problem problem;
  final Grid grid;
  private final int n;
  private final int m;
  private final double[][] tableau;
  private final double[] shares = new double[STAGES];

  /** The weight of each later stage in a stage of the backward pass. */
  private final double[][] adjoint = new double[STAGES][STAGES];

  /** The stages' weights, split between the controls at the two ends of an interval. */
  private final double[] towardStart = new double[STAGES];

  private final double[] towardEnd = new double[STAGES];
  private final double[] point;

  /** For each node the states, followed by the inner stages of the interval after it. */
  private final double[] stages;

  private final double[] costates;
  private final double[] reach;
  private final double[][] slopes;
  private double size;
  private long passes;

  Sweep(Problem problem, Grid grid) {
    this.problem = problem;
    this.grid = grid;
    n = problem.states;
    m = problem.controls;
    tableau = problem.route.tableau();
    double[] weights = tableau[STAGES];
    for (int stage = 0; stage < STAGES; stage++) {
      shares[stage] = Arrays.stream(tableau[stage]).sum();
      towardStart[stage] = weights[stage] * (1 - shares[stage]);
      towardEnd[stage] = weights[stage] * shares[stage];
      for (int later = stage + 1; later < STAGES; later++) {
        adjoint[stage][later] = tableau[later][stage] * weights[later] / weights[stage];
      }
    }
    point = problem.point();
    stages = new double[grid.nodes() * STAGES * n];
    costates = new double[grid.nodes() * n];
    reach = new double[grid.nodes()];
    slopes = new double[STAGES][n + Math.max(m, 1)];
  }

  /** The objective; infinite where it has no value or the grid is too coarse for these controls. */
  double forward(double[] u) {
    Work.spend(grid.nodes());
    passes++;
    System.arraycopy(problem.initial, 0, stages, 0, n);
    double objective = 0;
    size = 0;
    for (int k = 0; k < grid.intervals(); k++) {
      double cost = grid.length(k) > 0 ? step(k, u) : jump(k, u);
      if (Double.isNaN(cost) || reach[k] > LONGEST_REACH) {
        return Double.POSITIVE_INFINITY;
      }
      objective += cost;
      size += Math.abs(cost);
    }
    place(grid.intervals(), u);
    problem.terminal.evaluate(point, slopes[0]);
    size += Math.abs(slopes[0][0]);
    objective += slopes[0][0];
    for (int i = 0; i < n; i++) {
      objective += 0 * point[i];
    }
    return Double.isNaN(objective) ? Double.POSITIVE_INFINITY : objective;
  }

  /** The gradient at the controls of the last forward pass; false if it has no value. */
  boolean backward(double[] u, double[] gradient) {
    Arrays.fill(gradient, 0);
    place(grid.intervals(), u);
    problem.transversality.evaluate(point, slopes[0]);
    System.arraycopy(slopes[0], 0, costates, grid.intervals() * n, n);
    for (int k = grid.intervals() - 1; k >= 0; k--) {
      if (grid.length(k) > 0) {
        stepBack(k, u, gradient);
      } else {
        jumpBack(k, u);
      }
    }
    double sum = 0;
    for (double entry : gradient) {
      sum += entry;
    }
    return Double.isFinite(sum);
  }

  /** The stages are written out, since loops over so few terms cost more than the rates do. */
  private double step(int k, double[] u) {
    double h = grid.length(k);
    int first = k * STAGES * n;
    double[] a = slopes[0];
    double[] b = slopes[1];
    double[] c = slopes[2];
    double[] d = slopes[3];
    System.arraycopy(stages, first, point, 0, n);
    placeControls(k, 0, u);
    double fastest = fastestChange(a);
    problem.flow.evaluate(point, a);
    double[] row = tableau[1];
    for (int i = 0; i < n; i++) {
      point[i] = stages[first + n + i] = stages[first + i] + h * (row[0] * a[i]);
    }
    placeControls(k, 1, u);
    problem.flow.evaluate(point, b);
    row = tableau[2];
    for (int i = 0; i < n; i++) {
      point[i] =
          stages[first + 2 * n + i] = stages[first + i] + h * (row[0] * a[i] + row[1] * b[i]);
    }
    if (shares[2] != shares[1]) {
      placeControls(k, 2, u);
    }
    problem.flow.evaluate(point, c);
    row = tableau[3];
    for (int i = 0; i < n; i++) {
      point[i] =
          stages[first + 3 * n + i] =
              stages[first + i] + h * (row[0] * a[i] + row[1] * b[i] + row[2] * c[i]);
    }
    placeControls(k, 3, u);
    reach[k] = h * Math.max(fastest, fastestChange(d));
    problem.flow.evaluate(point, d);
    for (int i = 0; i < n; i++) {
      stages[first + STAGES * n + i] = stages[first + i] + h * meanSlope(i);
    }
    return h * meanSlope(n);
  }

  private double meanSlope(int i) {
    return weighted(tableau[STAGES], i);
  }

  private double weighted(double[] weights, int i) {
    return weights[0] * slopes[0][i]
        + weights[1] * slopes[1][i]
        + weights[2] * slopes[2][i]
        + weights[3] * slopes[3][i];
  }

  private double fastestChange(double[] scratch) {
    problem.decay.evaluate(point, scratch);
    double fastest = 0;
    for (int i = 0; i < n; i++) {
      fastest = Math.abs(scratch[i]) > fastest ? Math.abs(scratch[i]) : fastest;
    }
    return fastest;
  }

  private void stepBack(int k, double[] u, double[] gradient) {
    double h = grid.length(k);
    int first = k * STAGES * n;
    int after = (k + 1) * n;
    double[] b = slopes[1];
    double[] c = slopes[2];
    double[] d = slopes[3];
    for (int i = 0; i < n; i++) {
      point[i] = stages[first + 3 * n + i];
      point[n + i] = costates[after + i];
    }
    placeControls(k, 3, u);
    problem.gradient.evaluate(point, d);
    double[] row = adjoint[2];
    for (int i = 0; i < n; i++) {
      point[i] = stages[first + 2 * n + i];
      point[n + i] = costates[after + i] + h * (row[3] * d[i]);
    }
    placeControls(k, 2, u);
    problem.gradient.evaluate(point, c);
    row = adjoint[1];
    for (int i = 0; i < n; i++) {
      point[i] = stages[first + n + i];
      point[n + i] = costates[after + i] + h * (row[2] * c[i] + row[3] * d[i]);
    }
    if (shares[1] != shares[2]) {
      placeControls(k, 1, u);
    }
    problem.gradient.evaluate(point, b);
    row = adjoint[0];
    for (int i = 0; i < n; i++) {
      point[i] = stages[first + i];
      point[n + i] = costates[after + i] + h * (row[1] * b[i] + row[2] * c[i] + row[3] * d[i]);
    }
    placeControls(k, 0, u);
    problem.gradient.evaluate(point, slopes[0]);
    for (int i = 0; i < n; i++) {
      costates[k * n + i] = costates[after + i] + h * meanSlope(i);
    }
    for (int j = 0; j < m; j++) {
      gradient[k * m + j] += h * weighted(towardStart, n + j);
      gradient[(k + 1) * m + j] += h * weighted(towardEnd, n + j);
    }
  }

  private double jump(int k, double[] u) {
    Jump jump = grid.jump(k);
    place(k, u);
    point[problem.time()] = grid.time(k);
    if (jump != null) {
      jump.states().evaluate(point, slopes[0]);
    }
    System.arraycopy(jump == null ? point : slopes[0], 0, stages, (k + 1) * STAGES * n, n);
    return 0;
  }

  private void jumpBack(int k, double[] u) {
    Jump jump = grid.jump(k);
    System.arraycopy(costates, (k + 1) * n, costates, k * n, n);
    if (jump != null) {
      place(k, u);
      point[problem.time()] = grid.time(k);
      jump.costates().evaluate(point, slopes[0]);
      System.arraycopy(slopes[0], 0, costates, k * n, n);
    }
  }

  private void placeControls(int k, int stage, double[] u) {
    double share = shares[stage];
    for (int j = 0; j < m; j++) {
      point[2 * n + j] = (1 - share) * u[k * m + j] + share * u[(k + 1) * m + j];
    }
    point[2 * n + m] = grid.time(k, share);
  }

  /** The point at a node, after both passes; it is overwritten by the next call. */
  double[] place(int node, double[] u) {
    System.arraycopy(stages, node * STAGES * n, point, 0, n);
    System.arraycopy(costates, node * n, point, n, n);
    System.arraycopy(u, node * m, point, 2 * n, m);
    point[2 * n + m] = grid.inside(node);
    return point;
  }

  /** An interval's length times the fastest rate at which a state changes in it. */
  double reach(int interval) {
    return reach[interval];
  }

  /** The objective as it would be if nothing in it cancelled: the yardstick for its errors. */
  double size() {
    return size;
  }

  /** The steps taken so far, each weighted by the number of states and controls. */
  long effort() {
    return passes * grid.nodes() * (n + m);
  }
}
