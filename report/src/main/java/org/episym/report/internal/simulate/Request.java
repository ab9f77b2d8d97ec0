package org.episym.report.internal.simulate;

import java.util.LinkedHashMap;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Definition;
import org.episym.numeric.internal.ode.Solution;

/** What to simulate and how to show it. */
public final class Request {
  /** The model at each run's values, by the run's label, which is empty for a single run. */
  final Map<String, Definition> cases;

  final Map<String, Expr> outputs;
  final double start;
  final double[] times;

  /** Whether the user chose the times, and so wants their table however large it is. */
  final boolean chosenTimes;

  final boolean phasePlane;
  final boolean logarithmic;

  Request(
      Map<String, Definition> cases,
      Map<String, Expr> outputs,
      double start,
      double[] times,
      boolean chosenTimes,
      boolean phasePlane,
      boolean logarithmic) {
    this.cases = cases;
    this.outputs = outputs;
    this.start = start;
    this.times = times;
    this.chosenTimes = chosenTimes;
    this.phasePlane = phasePlane;
    this.logarithmic = logarithmic;
  }

  /** One run of every state. */
  public static Request of(Definition model, double start, double end) {
    return new Request(
        Map.of("", model),
        states(model),
        start,
        Solution.evenly(start, end, 10),
        false,
        false,
        false);
  }

  static Map<String, Expr> states(Definition model) {
    Map<String, Expr> states = new LinkedHashMap<>();
    model.stateSymbols().forEach(state -> states.put(state.name(), state));
    return states;
  }

  double end() {
    return times[times.length - 1];
  }
}
