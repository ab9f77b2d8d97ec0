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
    Arrays.setAll(shares, stage -> Arrays.stream(tableau[stage]).sum());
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

  private double step(int k, double[] u) {
    double h = grid.length(k);
    int first = k * STAGES * n;
    double cost = 0;
    reach[k] = 0;
    for (int stage = 0; stage < STAGES; stage++) {
      placeStage(k, stage, u);
      if (stage == 0 || stage == STAGES - 1) {
        reach[k] = Math.max(reach[k], h * fastestChange(slopes[stage]));
      }
      problem.flow.evaluate(point, slopes[stage]);
      cost += tableau[STAGES][stage] * slopes[stage][n];
      double[] row = tableau[stage + 1];
      for (int i = 0; i < n; i++) {
        double slope = 0;
        for (int earlier = 0; earlier <= stage; earlier++) {
          slope += row[earlier] * slopes[earlier][i];
        }
        stages[first + (stage + 1) * n + i] = stages[first + i] + h * slope;
      }
    }
    return h * cost;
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
    double[] weights = tableau[STAGES];
    System.arraycopy(costates, (k + 1) * n, costates, k * n, n);
    for (int stage = STAGES - 1; stage >= 0; stage--) {
      placeStage(k, stage, u);
      System.arraycopy(costates, (k + 1) * n, point, n, n);
      for (int later = stage + 1; later < STAGES; later++) {
        double factor = h * tableau[later][stage] * weights[later] / weights[stage];
        for (int i = 0; factor != 0 && i < n; i++) {
          point[n + i] += factor * slopes[later][i];
        }
      }
      double[] slope = slopes[stage];
      problem.gradient.evaluate(point, slope);
      double weight = h * weights[stage];
      for (int i = 0; i < n; i++) {
        costates[k * n + i] += weight * slope[i];
      }
      for (int j = 0; j < m; j++) {
        gradient[k * m + j] += weight * (1 - shares[stage]) * slope[n + j];
        gradient[(k + 1) * m + j] += weight * shares[stage] * slope[n + j];
      }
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

  private void placeStage(int k, int stage, double[] u) {
    System.arraycopy(stages, (k * STAGES + stage) * n, point, 0, n);
    for (int j = 0; j < m; j++) {
      point[2 * n + j] = (1 - shares[stage]) * u[k * m + j] + shares[stage] * u[(k + 1) * m + j];
    }
    point[2 * n + m] = grid.time(k, shares[stage]);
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
