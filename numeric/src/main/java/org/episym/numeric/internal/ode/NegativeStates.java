package org.episym.numeric.internal.ode;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Watches for states that turn negative by more than the integration's error. */
final class NegativeStates {
  private static final double NOTICEABLE = 1e-9;

  private final Dynamics dynamics;
  private final double[] largest;
  private final @Nullable Step[] crossings;
  private final Map<Integer, Incident> found = new LinkedHashMap<>();

  NegativeStates(Dynamics dynamics) {
    this.dynamics = dynamics;
    largest = new double[dynamics.states().size()];
    crossings = new Step[largest.length];
  }

  void see(Step step) {
    double[] y = step.at(step.end());
    double scale = 0;
    for (int i = 0; i < y.length; i++) {
      largest[i] = Math.max(largest[i], y[i]);
      scale = Math.max(scale, largest[i]);
    }
    for (int i = 0; i < y.length; i++) {
      if (y[i] >= 0) {
        crossings[i] = null;
      } else if (dynamics.isPopulation(i) && !found.containsKey(i)) {
        Step crossing = Objects.requireNonNullElse(crossings[i], step);
        crossings[i] = crossing;
        if (-y[i] > NOTICEABLE * (largest[i] + 1e-4 * scale)) {
          report(i, crossing);
        }
      }
    }
  }

  private void report(int state, Step crossing) {
    double time =
        crossing.at(crossing.start())[state] <= 0
            ? crossing.start()
            : crossing.first(t -> crossing.at(t)[state] < 0, crossing.end());
    found.put(
        state, new Incident(Incident.Kind.NEGATIVE, dynamics.states().get(state).name(), time));
  }

  List<Incident> incidents() {
    return found.values().stream().sorted(Comparator.comparingDouble(Incident::time)).toList();
  }
}
