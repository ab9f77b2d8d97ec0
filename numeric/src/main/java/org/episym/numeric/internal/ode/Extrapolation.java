package org.episym.numeric.internal.ode;

/**
 * The linearly implicit Euler method, extrapolated to order 5 (Hairer and Wanner). It is the second
 * opinion on a stiff run. A time within a step is reached by a shorter step.
 */
final class Extrapolation extends LinearlyImplicit {
  private static final int ORDER = 5;

  Extrapolation() {
    super(ORDER);
  }

  @Override
  Step attempt(
      Equations equations,
      double[][] jacobian,
      double start,
      double end,
      double[] y,
      double[] error) {
    double[][] changes = new double[ORDER][];
    for (int row = 0; row < ORDER; row++) {
      changes[row] = euler(equations, jacobian, start, (end - start) / (row + 1), row + 1, y);
      for (int k = row - 1; k >= 0; k--) {
        for (int i = 0; i < y.length; i++) {
          changes[k][i] =
              changes[k + 1][i] + (changes[k + 1][i] - changes[k][i]) * (k + 1) / (row - k);
        }
      }
    }
    double[] last = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      last[i] = y[i] + changes[0][i];
      error[i] = changes[0][i] - changes[1][i];
    }
    return new Step(
        start,
        end,
        last,
        time ->
            time == start
                ? y
                : attempt(equations, jacobian, start, time, y, new double[y.length]).at(time));
  }

  /** The change in the states over some steps of size h. */
  private static double[] euler(
      Equations equations, double[][] jacobian, double start, double h, int steps, double[] y) {
    ShiftedSystem system = new ShiftedSystem(jacobian, 1 / h);
    double[] change = new double[y.length];
    double[] point = y.clone();
    for (int step = 0; step < steps; step++) {
      double[] side = equations.rates(start + step * h, point);
      for (int i = 0; i < y.length; i++) {
        side[i] += h * jacobian[i][y.length];
      }
      double[] increment = system.solve(side);
      for (int i = 0; i < y.length; i++) {
        change[i] += increment[i];
        point[i] = y[i] + change[i];
      }
    }
    return change;
  }
}
