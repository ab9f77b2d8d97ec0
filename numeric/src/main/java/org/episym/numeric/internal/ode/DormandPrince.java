package org.episym.numeric.internal.ode;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.EmbeddedRungeKuttaIntegrator;

/**
 * Hipparchus' explicit pairs under our {@link Tolerance}. A step into undefined rates is retried.
 */
enum DormandPrince implements Stepper {
  ORDER_8,
  ORDER_5;

  private static final double REJECTED = 1e20;

  /** Leaves Hipparchus' loop. */
  private static final class Stop extends RuntimeException {
    private final boolean stalled;

    Stop(boolean stalled) {
      super(null, null, false, false);
      this.stalled = stalled;
    }
  }

  /** Judges each attempted step. */
  private record Judge(Equations equations, Tolerance tolerance) {
    double error(
        ODEState from, double[] before, double[] after, double h, ToDoubleFunction<double[]> norm) {
      if (Stepper.tooSmall(h, from.getTime())) {
        throw new Stop(true);
      }
      double[] allowed = equations.magnitudes(from.getTime(), before);
      for (int i = 0; i < allowed.length; i++) {
        allowed[i] = tolerance.allowed(i, before[i], after[i], h * allowed[i]);
        if (!Double.isFinite(after[i])) {
          return REJECTED;
        }
      }
      double error = norm.applyAsDouble(allowed);
      return error < REJECTED ? error : REJECTED;
    }
  }

  @Override
  public boolean advance(
      Equations equations, Tolerance tolerance, Leg leg, double[] y, Predicate<Step> goOn) {
    EmbeddedRungeKuttaIntegrator integrator =
        integrator(new Judge(equations, tolerance), leg.largestStep());
    integrator.setInitialStepSize(Math.min(leg.firstStep(), leg.largestStep()));
    integrator.addStepHandler(
        step -> {
          ODEStateAndDerivative last = step.getCurrentState();
          if (!goOn.test(
              new Step(
                  step.getPreviousState().getTime(),
                  last.getTime(),
                  last.getPrimaryState(),
                  time -> step.getInterpolatedState(time).getPrimaryState()))) {
            throw new Stop(false);
          }
        });
    try {
      integrator.integrate(adapt(equations), new ODEState(leg.start(), y), leg.end());
      return true;
    } catch (Stop stop) {
      return !stop.stalled;
    }
  }

  /** With a relative tolerance of 1, Hipparchus divides the error by the "states" it is given. */
  private EmbeddedRungeKuttaIntegrator integrator(Judge judge, double largestStep) {
    if (this == ORDER_5) {
      return new DormandPrince54Integrator(0, largestStep, 0, 1) {
        @Override
        protected double estimateError(double[][] k, double[] before, double[] after, double h) {
          return judge.error(
              getStepStart(),
              before,
              after,
              h,
              allowed -> super.estimateError(k, allowed, allowed, h));
        }
      };
    }
    return new DormandPrince853Integrator(0, largestStep, 0, 1) {
      @Override
      protected double estimateError(double[][] k, double[] before, double[] after, double h) {
        return judge.error(
            getStepStart(),
            before,
            after,
            h,
            allowed -> super.estimateError(k, allowed, allowed, h));
      }
    };
  }

  /** The override spares each stage the copies that Hipparchus makes for secondary equations. */
  private static ExpandableODE adapt(Equations equations) {
    OrdinaryDifferentialEquation primary =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return equations.size();
          }

          @Override
          public double[] computeDerivatives(double time, double[] y) {
            return equations.rates(time, y);
          }
        };
    return new ExpandableODE(primary) {
      @Override
      public double[] computeDerivatives(double time, double[] y) {
        return equations.rates(time, y);
      }
    };
  }
}
