package org.episym.numeric.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.episym.numeric.internal.control.Problem.Jump;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a run, between which controls are linear. An event or a switch in time is an
 * interval of no length, across which the controls may jump.
 */
final class Grid {
  private static final double MARGIN = 1e-10;

  private final double[] times;
  private final Map<Integer, Jump> jumps;

  private Grid(List<Double> times, Map<Integer, Jump> jumps) {
    this.times = times.stream().mapToDouble(Double::doubleValue).toArray();
    this.jumps = jumps;
  }

  static Grid first(Problem problem) {
    double span = problem.end - problem.start;
    NavigableSet<Double> breaks = new TreeSet<>(List.of(problem.start, problem.end));
    problem.jumps.stream()
        .map(Jump::time)
        .filter(t -> problem.start < t && t < problem.end)
        .forEach(breaks::add);
    for (double time : problem.switchTimes) {
      if (breaks.subSet(time - 1e-9 * span, time + 1e-9 * span).isEmpty()) {
        breaks.add(time);
      }
    }
    List<Double> times = new ArrayList<>(List.of(problem.start));
    Map<Integer, Jump> jumps = new HashMap<>();
    for (double time : breaks) {
      double from = times.get(times.size() - 1);
      int pieces = (int) Math.ceil(problem.route.intervals() * (time - from) / span);
      for (int k = 1; k <= pieces; k++) {
        times.add(k == pieces ? time : from + (time - from) * k / pieces);
      }
      List<Jump> here = problem.jumps.stream().filter(jump -> jump.time() == time).toList();
      for (Jump jump : here) {
        jumps.put(times.size() - 1, jump);
        times.add(time);
      }
      if (here.isEmpty() && problem.start < time && time < problem.end) {
        times.add(time);
      }
    }
    return new Grid(times, jumps);
  }

  int nodes() {
    return times.length;
  }

  int intervals() {
    return times.length - 1;
  }

  double time(int node) {
    return times[node];
  }

  /** A time in an interval, kept off its ends so that a switch there is seen from within. */
  double time(int interval, double share) {
    double within = share < MARGIN ? MARGIN : share > 1 - MARGIN ? 1 - MARGIN : share;
    return times[interval] + length(interval) * within;
  }

  /** The time of a node, on the side of a switch that the node belongs to. */
  double inside(int node) {
    return length(node) > 0 ? time(node, 0) : length(node - 1) > 0 ? time(node - 1, 1) : time(node);
  }

  /** The length of the interval after a node; 0 if there is none. */
  double length(int interval) {
    return interval < 0 || interval >= intervals() ? 0 : times[interval + 1] - times[interval];
  }

  /** The node's weight in the trapezoidal rule. */
  double weight(int node) {
    return (length(node - 1) + length(node)) / 2;
  }

  @Nullable Jump jump(int interval) {
    return jumps.get(interval);
  }

  /** The last node that is not after this time. */
  int nodeAt(double time) {
    int found = Arrays.binarySearch(times, time);
    int node = found < 0 ? Math.max(-found - 2, 0) : found;
    while (node < intervals() && times[node + 1] <= time) {
      node++;
    }
    return node;
  }

  /** Controls on a grid; node by node, the value of each. */
  static final class Plan {
    final Grid grid;
    final double[] values;

    Plan(Grid grid, double[] values) {
      this.grid = grid;
      this.values = values;
    }

    /** The same controls, with the chosen intervals halved. */
    Plan halved(IntPredicate chosen) {
      int controls = values.length / grid.nodes();
      List<Double> times = new ArrayList<>();
      Map<Integer, Jump> jumps = new HashMap<>();
      double[] finer = new double[2 * values.length];
      for (int node = 0; node < grid.nodes(); node++) {
        Jump jump = grid.jump(node);
        if (jump != null) {
          jumps.put(times.size(), jump);
        }
        System.arraycopy(values, node * controls, finer, times.size() * controls, controls);
        times.add(grid.time(node));
        if (grid.length(node) > 0 && chosen.test(node)) {
          for (int j = 0; j < controls; j++) {
            finer[times.size() * controls + j] =
                (values[node * controls + j] + values[(node + 1) * controls + j]) / 2;
          }
          times.add(grid.time(node, 0.5));
        }
      }
      return new Plan(new Grid(times, jumps), Arrays.copyOf(finer, times.size() * controls));
    }
  }
}
