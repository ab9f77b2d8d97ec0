package org.episym.numeric.internal.ode;

import java.util.function.Predicate;

/** The control of the step size for stiff methods, which solve with the derived Jacobian. */
abstract class LinearlyImplicit implements Stepper {
  private final int errorOrder;

  /** The local error estimate is proportional to the step size to this power. */
  LinearlyImplicit(int errorOrder) {
    this.errorOrder = errorOrder;
  }

  /** Tries one step, and fills in an estimate of each state's error. */
  abstract Step attempt(
      Equations equations,
      double[][] jacobian,
      double start,
      double end,
      double[] y,
      double[] error);

  @Override
  public final boolean advance(
      Equations equations, Tolerance tolerance, Leg leg, double[] start, Predicate<Step> goOn) {
    double time = leg.start();
    double[] y = start;
    double h = Math.min(leg.firstStep(), leg.largestStep());
    double[] error = new double[y.length];
    while (time < leg.end()) {
      double[][] jacobian = equations.jacobian(time, y);
      double[] magnitudes = equations.magnitudes(time, y);
      Step step;
      double norm;
      do {
        if (Stepper.tooSmall(h, time)) {
          return false;
        }
        step = attempt(equations, jacobian, time, Math.min(time + h, leg.end()), y, error);
        h = step.end() - time;
        norm = 0;
        for (int i = 0; i < y.length; i++) {
          double turnover = magnitudes[i] / (1 / h + Math.abs(jacobian[i][i]));
          norm =
              Math.max(
                  norm,
                  Math.abs(error[i])
                      / tolerance.allowed(i, y[i], step.at(step.end())[i], turnover));
        }
        h = Math.min(leg.largestStep(), h * growth(norm));
      } while (!(norm <= 1));
      if (!goOn.test(step)) {
        break;
      }
      time = step.end();
      y = step.at(time);
    }
    return true;
  }

  private double growth(double error) {
    return Double.isNaN(error)
        ? 0.2
        : Math.max(0.2, Math.min(6, 0.85 * Math.pow(error, -1.0 / errorOrder)));
  }
}
