package org.episym.numeric.internal.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.episym.core.internal.work.Work;
import org.episym.numeric.internal.ode.Incident.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One run: takes a problem through its events and switches, with the method that suits each leg.
 */
final class Integrator {
  private static final int MOST_STEPS = 2_000_000;
  private static final int MOST_SWITCHES_IN_PLACE = 200;
  private static final double OVERFLOW = 1e250;

  /** Forcing is sampled at least this often, lest a pulse be stepped over while all is at rest. */
  private static final int FEWEST_FORCED_STEPS = 1000;

  private static final int LOOKS_FOR_A_SWITCH = 4;

  private final InitialValueProblem problem;
  private final Equations equations;
  private final Method method;
  private final double relativeTolerance;
  private final Consumer<Step> observer;
  private final Stiffness stiffness;
  private final double span;
  private final double until;
  private final List<Double> switchTimes = new ArrayList<>();
  private double time;
  private double[] y;
  private double stepSize;
  private Tolerance tolerance;
  private int steps;
  private int stiffSteps;
  private int switchesInPlace;
  private boolean switched;
  private @Nullable Incident failure;

  Integrator(
      InitialValueProblem problem,
      Equations equations,
      Accuracy accuracy,
      double from,
      double until,
      Consumer<Step> observer) {
    this.problem = problem;
    this.equations = equations;
    this.method = accuracy.method();
    this.relativeTolerance = accuracy.tolerance();
    this.observer = observer;
    this.stiffness = new Stiffness(equations);
    this.span = until - from;
    this.until = until;
    this.time = from;
    this.y = problem.start();
    this.tolerance = new Tolerance(relativeTolerance, y);
  }

  /** The observer sees the start and each event as a step of no length. */
  Optional<Incident> run() {
    show();
    for (int event : problem.events(time, until)) {
      advanceTo(problem.eventTime(event));
      if (failure != null) {
        break;
      }
      y = equations.jump(event, time, y);
      failIfUndefined(y);
      show();
    }
    advanceTo(until);
    return Optional.ofNullable(failure);
  }

  int steps() {
    return steps;
  }

  int stiffSteps() {
    return stiffSteps;
  }

  List<Double> switchTimes() {
    return switchTimes;
  }

  private void show() {
    double[] now = y;
    if (failure == null) {
      observer.accept(new Step(time, time, now, unused -> now));
    }
  }

  private void advanceTo(double end) {
    if (time < end && failure == null) {
      equations.reset(time, y);
      restart();
    }
    while (time < end && failure == null) {
      if (switched) {
        equations.cross(time, y);
        restart();
      } else if (end - time <= 2000 * Math.ulp(Math.max(Math.abs(time), Math.abs(end)))) {
        time = end;
        show();
      } else {
        takeLeg(end);
      }
    }
  }

  private void restart() {
    switched = false;
    double[] rates = equations.rates(time, y);
    failIfUndefined(rates);
    tolerance = new Tolerance(relativeTolerance, y);
    stepSize = span / 100;
    for (int i = 0; i < y.length; i++) {
      stepSize = y[i] == 0 ? stepSize : Math.min(stepSize, 0.1 * Math.abs(y[i] / rates[i]));
    }
    stepSize = Math.max(stepSize, Math.max(1e-12 * span, 100 * Math.ulp(time)));
  }

  private void takeLeg(double end) {
    double largest = problem.dynamics().forced() ? span / FEWEST_FORCED_STEPS : span;
    Stepper.Leg leg = new Stepper.Leg(time, end, stepSize, Math.max(largest, 100 * Math.ulp(end)));
    if (method
        .stepper(stiffness.stiff())
        .advance(equations, tolerance, leg, y, step -> accept(step, end))) {
      return;
    }
    Incident stall = diagnose();
    if (stiffness.stiff() || stall.kind() != Kind.STALLED) {
      failure = stall;
    } else {
      stiffness.force();
      stepSize = Math.max(1e-6 * span, 100 * Math.ulp(time));
    }
  }

  /** Says whether the leg goes on. */
  private boolean accept(Step taken, double end) {
    Work.spend(4L * y.length);
    Step step = equations.hasSwitches() ? cutAtSwitch(taken) : taken;
    stepSize = Math.max(taken.end() - taken.start(), 100 * Math.ulp(time));
    time = Math.min(step.end(), end);
    y = step.at(step.end());
    observer.accept(step);
    stiffSteps += stiffness.stiff() ? 1 : 0;
    if (++steps >= MOST_STEPS) {
      failure = new Incident(Kind.TOO_LONG, "", time);
    }
    for (int i = 0; i < y.length; i++) {
      failure = Math.abs(y[i]) > OVERFLOW ? incident(Kind.BLOW_UP, i) : failure;
    }
    boolean arrived = end - time <= 2000 * Math.ulp(end);
    return !stiffness.changesAfter(step, until - time) && !switched && !arrived && failure == null;
  }

  private Step cutAtSwitch(Step step) {
    for (int look = LOOKS_FOR_A_SWITCH - 1; look >= 0; look--) {
      double latest = step.end() - (step.end() - step.start()) * look / LOOKS_FOR_A_SWITCH;
      if (equations.switched(latest, step.at(latest))) {
        double moment = step.first(t -> equations.switched(t, step.at(t)), latest);
        noteSwitch(moment);
        return step.cutAt(moment);
      }
    }
    return step;
  }

  private void noteSwitch(double moment) {
    boolean inPlace =
        !switchTimes.isEmpty() && moment - switchTimes.get(switchTimes.size() - 1) < 1e-9 * span;
    switchesInPlace = inPlace ? switchesInPlace + 1 : 0;
    if (switchesInPlace > MOST_SWITCHES_IN_PLACE) {
      failure = new Incident(Kind.CHATTERING, "", moment);
    }
    switched = true;
    switchTimes.add(moment);
  }

  /** Why the steps have shrunk to nothing. */
  private Incident diagnose() {
    double[] rates = equations.rates(time, y);
    double[] start = problem.start();
    double[] ahead = y.clone();
    double reach = Math.max(1e4 * Math.ulp(time), 1e-13 * span);
    for (int i = 0; i < y.length; i++) {
      if (rates[i] / y[i] * reach > 0.1 && Math.abs(y[i]) > 10 * Math.max(Math.abs(start[i]), 1)) {
        return incident(Kind.BLOW_UP, i);
      }
      ahead[i] += reach * rates[i];
    }
    int undefined = Equations.undefined(equations.rates(time + reach, ahead));
    return undefined >= 0
        ? incident(Kind.UNDEFINED, undefined)
        : new Incident(Kind.STALLED, "", time);
  }

  private void failIfUndefined(double[] values) {
    int undefined = Equations.undefined(values);
    if (undefined >= 0) {
      failure = incident(Kind.UNDEFINED, undefined);
    }
  }

  private Incident incident(Kind kind, int state) {
    return new Incident(kind, problem.dynamics().states().get(state).name(), time);
  }
}
