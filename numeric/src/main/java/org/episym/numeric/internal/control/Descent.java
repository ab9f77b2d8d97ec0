package org.episym.numeric.internal.control;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;

/**
 * Improves the controls on one grid. Its first step is the forward-backward sweep's, from u to u -
 * H_u / H_uu and clamped. Later steps are accelerated by limited-memory BFGS on the controls that
 * are off their bounds (Bertsekas 1982), and each is shortened until the objective falls.
 */
final class Descent {
  private static final int MEMORY = 8;
  private static final int MOST_HALVINGS = 30;
  private static final int PATIENCE = 30;
  private static final double SUFFICIENT = 1e-4;

  private final Sweep sweep;
  private final Bounds bounds;
  private final int m;
  private final Deque<double[]> moves = new ArrayDeque<>();
  private final Deque<double[]> changes = new ArrayDeque<>();
  private final double[] metric;
  private final double[] diagonal;
  private final double[] coupling;
  private final int[] controlOf;
  private double[] u;
  private double[] gradient;
  private double objective;
  private double damping = 1;

  private Descent(Sweep sweep, Bounds bounds, double[] start) {
    this.sweep = sweep;
    this.bounds = bounds;
    this.m = sweep.problem.controls;
    this.u = start;
    this.gradient = new double[start.length];
    this.metric = new double[start.length];
    this.diagonal = new double[start.length];
    this.coupling = new double[start.length];
    this.controlOf = new int[start.length];
    Arrays.setAll(controlOf, i -> i % m);
  }

  /** Empty if the objective or its gradient has no value at the start. */
  static Optional<Descent> from(Sweep sweep, Bounds bounds, double[] start) {
    Descent descent = new Descent(sweep, bounds, start);
    return descent.evaluate() ? Optional.of(descent) : Optional.empty();
  }

  private boolean evaluate() {
    objective = sweep.forward(u);
    return Double.isFinite(objective) && sweep.backward(u, gradient);
  }

  /**
   * Descends until a sweep would gain less than the tolerance, or many steps together have gained
   * less than the crawl, as on a singular arc. Both are shares of the objective's size.
   */
  void run(double tolerance, double crawl, long mostIterations) {
    int idle = 0;
    double earlier = Double.POSITIVE_INFINITY;
    for (long step = 0; step < mostIterations && idle < 3; step++) {
      double size = sweep.size();
      if (step % 4 == 0) {
        setMetric();
      }
      if (expectedGain() <= tolerance * size
          || (step % PATIENCE == 0 && earlier - objective <= crawl * size)) {
        return;
      }
      earlier = step % PATIENCE == 0 ? objective : earlier;
      double before = objective;
      if (!search(direction())) {
        evaluate();
        idle += moves.isEmpty() ? 3 : 1;
        moves.clear();
        changes.clear();
        damping = 1;
      } else {
        idle = before - objective <= 1e-15 * size ? idle + 1 : 0;
      }
    }
  }

  double[] controls() {
    return u;
  }

  double objective() {
    return objective;
  }

  /** H_uu, or where H is not convex, what makes a typical slope cross the control's range. */
  private void setMetric() {
    Grid grid = sweep.grid;
    double span = grid.time(grid.intervals()) - grid.time(0);
    double[] typical = new double[m];
    double[] widths = bounds.widths(u);
    for (int j = 0; j < m; j++) {
      for (int i = j; i < u.length; i += m) {
        typical[j] += Math.abs(gradient[i]);
      }
      typical[j] /= span * widths[j];
    }
    // Only a constant H_uu gives the mass matrix of linear elements, which is positive definite.
    boolean coupled = sweep.problem.quadratic;
    double[] curvature = new double[m];
    for (int node = 0; node < grid.nodes(); node++) {
      sweep.problem.curvature.evaluate(sweep.place(node, u), curvature);
      for (int j = 0; j < m; j++) {
        double second = curvature[j] > 0 ? curvature[j] + 1e-3 * typical[j] : typical[j];
        int i = node * m + j;
        metric[i] = grid.weight(node) * second;
        diagonal[i] = coupled ? metric[i] * 2 / 3 : metric[i];
        coupling[i] = coupled ? grid.length(node - 1) * second / 6 : 0;
      }
    }
  }

  private double expectedGain() {
    double gain = 0;
    for (int i = 0; i < u.length; i++) {
      if (metric[i] > 0) {
        double move = bounds.clamp(controlOf[i], u[i] - gradient[i] / metric[i]) - u[i];
        gain -= move * (gradient[i] + metric[i] * move / 2);
      }
    }
    return gain;
  }

  private int[] free() {
    int[] free = new int[u.length];
    int count = 0;
    for (int i = 0; i < u.length; i++) {
      if (metric[i] > 0 && !bounds.blocks(controlOf[i], u[i], -gradient[i])) {
        free[count++] = i;
      }
    }
    return Arrays.copyOf(free, count);
  }

  /** The two-loop recursion (Nocedal and Wright, algorithm 7.4). */
  private double[] direction() {
    int[] free = free();
    double[][] s = moves.toArray(double[][]::new);
    double[][] y = changes.toArray(double[][]::new);
    double[] d = new double[u.length];
    add(d, -1, gradient, free);
    double[] curvatures = new double[s.length];
    double[] shares = new double[s.length];
    for (int k = 0; k < s.length; k++) {
      curvatures[k] = dot(s[k], y[k], free);
      if (curvatures[k] > 0) {
        shares[k] = dot(s[k], d, free) / curvatures[k];
        add(d, -shares[k], y[k], free);
      }
    }
    Preconditioner preconditioner = new Preconditioner(diagonal, coupling, m, free);
    if (s.length > 0) {
      adaptDamping(curvatures[0], dot(y[0], preconditioner.solve(y[0], 1), free));
    }
    d = preconditioner.solve(d, damping);
    for (int k = s.length - 1; k >= 0; k--) {
      if (curvatures[k] > 0) {
        add(d, shares[k] - dot(y[k], d, free) / curvatures[k], s[k], free);
      }
    }
    return d;
  }

  /** Where the last step met no curvature, the next is bolder. */
  private void adaptDamping(double curvature, double length) {
    damping = Math.min(curvature > 0 ? curvature / length : 4 * damping, 1e8);
  }

  /** Armijo's rule along the direction's projection on the bounds. */
  private boolean search(double[] direction) {
    double[] trial = new double[u.length];
    double[] trialGradient = new double[u.length];
    double length = 1;
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      double slope = 0;
      for (int i = 0; i < u.length; i++) {
        trial[i] = bounds.clamp(controlOf[i], u[i] + length * direction[i]);
        slope += gradient[i] * (trial[i] - u[i]);
      }
      if (slope <= 0 && -slope < 1e-16 * Math.abs(objective)) {
        return false;
      }
      double value = slope < 0 ? sweep.forward(trial) : Double.POSITIVE_INFINITY;
      if (value <= objective + SUFFICIENT * slope && sweep.backward(trial, trialGradient)) {
        accept(trial, trialGradient, value);
        return true;
      }
      double parabola = -slope / (2 * (value - objective - slope));
      length *=
          Double.isFinite(value) && parabola > 0 ? Math.max(0.1, Math.min(parabola, 0.5)) : 0.3;
    }
    return false;
  }

  private void accept(double[] trial, double[] trialGradient, double value) {
    double[] move = new double[u.length];
    double[] change = new double[u.length];
    for (int i = 0; i < u.length; i++) {
      move[i] = trial[i] - u[i];
      change[i] = trialGradient[i] - gradient[i];
    }
    moves.addFirst(move);
    changes.addFirst(change);
    if (moves.size() > MEMORY) {
      moves.removeLast();
      changes.removeLast();
    }
    u = trial;
    gradient = trialGradient;
    objective = value;
  }

  private static double dot(double[] a, double[] b, int[] entries) {
    double sum = 0;
    for (int i : entries) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void add(double[] target, double factor, double[] source, int[] entries) {
    for (int i : entries) {
      target[i] += factor * source[i];
    }
  }
}
