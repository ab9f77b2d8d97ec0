package org.episym.report.internal.branches;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.work.Underivable;
import org.episym.numeric.internal.continuation.Diagram;
import org.episym.numeric.internal.continuation.Interval;
import org.episym.numeric.internal.continuation.Point;
import org.episym.numeric.internal.continuation.Point.Kind;
import org.episym.report.internal.plot.Axis;
import org.episym.report.internal.plot.Figure;
import org.episym.report.internal.plot.Panel;
import org.episym.report.internal.plot.Series;
import org.episym.verify.internal.branches.BranchProblem;

/** Draws a bifurcation diagram. */
final class DiagramFigure {
  private enum Standing {
    STABLE,
    NEUTRAL,
    UNSTABLE
  }

  /** Bifurcations within this share of the range are shown enlarged as well. */
  private static final double CROWDED = 0.08;

  private final BranchProblem problem;
  private final Interval range;
  private final Diagram diagram;
  private final boolean againstR0;
  private final boolean logarithmic;

  DiagramFigure(BranchProblem problem, Interval range, Diagram diagram, BranchOptions options) {
    this.problem = problem;
    this.range = range;
    this.diagram = diagram;
    this.againstR0 = options.against() == BranchOptions.Against.R0;
    this.logarithmic = options.logarithmic();
    if (againstR0
        && !(problem.r0(range.low() + range.width() / 3) != problem.r0(range.high())
            && problem.hasR0())) {
      throw new Underivable(
          "R0 is not known or does not change with "
              + problem.parameter()
              + ", so it cannot be the axis");
    }
  }

  /** One panel for each quantity. */
  Figure of(Map<String, Expr> quantities) {

    List<Panel> panels = new ArrayList<>();
    quantities.forEach(
        (name, expr) -> {
          ToDoubleFunction<Point> height = problem.onBranch(expr);
          panels.add(new Panel.Curves("", horizontal(), vertical(name, height), series(height)));
          if (quantities.size() == 1 && !logarithmic) {
            closeUp(name, height).ifPresent(panels::add);
          }
        });
    return new Figure("", panels);
  }

  /** Stable stretches are drawn last, since unstable boundary branches often lie under them. */
  private List<Series> series(ToDoubleFunction<Point> height) {
    List<Series> series = new ArrayList<>();
    List<Interval> onAxis = new ArrayList<>();
    for (List<Point> stretch : stretches(Standing.UNSTABLE)) {
      if (Arrays.stream(y(stretch, height)).allMatch(y -> y == 0)) {
        double[] x = Arrays.stream(x(stretch)).filter(Double::isFinite).sorted().toArray();
        onAxis.addAll(x.length < 2 ? List.of() : List.of(new Interval(x[0], x[x.length - 1])));
      } else {
        series.add(Series.dashed("unstable", x(stretch), y(stretch, height)).coloured(1));
      }
    }
    for (Interval part : union(onAxis)) {
      series.add(
          Series.dashed("unstable", new double[] {part.low(), part.high()}, new double[2])
              .coloured(1));
    }
    for (List<Point> stretch : stretches(Standing.NEUTRAL)) {
      series.add(Series.dotted("neutral", x(stretch), y(stretch, height)).coloured(0));
    }
    for (List<Point> stretch : stretches(Standing.STABLE)) {
      series.add(Series.solid("stable", x(stretch), y(stretch, height)).coloured(0));
    }
    int colour = 2;
    for (Kind kind : List.of(Kind.BRANCH_POINT, Kind.FOLD, Kind.HOPF)) {
      List<Point> points =
          diagram.bifurcations().stream().filter(point -> point.kind() == kind).toList();
      if (!points.isEmpty()) {
        series.add(
            Series.points(BranchSection.name(kind), x(points), y(points, height)).coloured(colour));
      }
      colour++;
    }
    return series;
  }

  /** Dashed lines on top of each other would look solid. */
  private static List<Interval> union(List<Interval> intervals) {
    Deque<Interval> union = new ArrayDeque<>();
    for (Interval next :
        intervals.stream().sorted(Comparator.comparingDouble(Interval::low)).toList()) {
      Interval joined =
          !union.isEmpty() && union.getLast().contains(next.low()) ? union.removeLast() : next;
      union.addLast(new Interval(joined.low(), Math.max(joined.high(), next.high())));
    }
    return List.copyOf(union);
  }

  private Optional<Panel> closeUp(String name, ToDoubleFunction<Point> height) {
    List<Point> special = diagram.bifurcations();
    double spread =
        special.size() < 2
            ? 0
            : special.get(special.size() - 1).parameter() - special.get(0).parameter();
    if (spread < 1e-9 * range.width() || spread > CROWDED * range.width()) {
      return Optional.empty();
    }
    Interval window =
        new Interval(
            Math.max(range.low(), special.get(0).parameter() - spread / 2),
            Math.min(range.high(), special.get(special.size() - 1).parameter() + spread / 2));
    double top = highest(window, height);
    double[] ends = {x(window.low()), x(window.high())};
    Arrays.sort(ends);
    return top > 0 && ends[0] < ends[1]
        ? Optional.of(
            new Panel.Curves(
                "enlarged",
                horizontal().between(ends[0], ends[1]),
                Axis.linear(name).between(-0.04 * top, 1.04 * top),
                series(height)))
        : Optional.empty();
  }

  private double highest(Interval window, ToDoubleFunction<Point> height) {
    List<Point> within =
        diagram.branches().stream()
            .flatMap(List::stream)
            .filter(point -> window.contains(point.parameter()))
            .toList();
    return Arrays.stream(y(within, height)).filter(Double::isFinite).max().orElse(0);
  }

  private double x(double parameter) {
    return againstR0 ? problem.r0(parameter) : parameter;
  }

  /** A step stands as its ends do, bifurcations aside. */
  private static Standing standing(Point from, Point to) {
    if (from.stable() || to.stable()) {
      return Standing.STABLE;
    }
    return (from.kind() == Kind.REGULAR ? from : to).unstable()
        ? Standing.UNSTABLE
        : Standing.NEUTRAL;
  }

  /** The longest runs of steps that all stand alike. */
  private List<List<Point>> stretches(Standing standing) {
    List<List<Point>> stretches = new ArrayList<>();
    for (List<Point> branch : diagram.branches()) {
      int start = 0;
      for (int end = 1; end <= branch.size(); end++) {
        if (end == branch.size() || standing(branch.get(end - 1), branch.get(end)) != standing) {
          if (end - start > 1) {
            stretches.add(branch.subList(start, end));
          }
          start = end;
        }
      }
    }
    return stretches;
  }

  /** R0 may grow without bound towards an end of the range. */
  private Axis horizontal() {
    if (!againstR0) {
      return Axis.linear(problem.parameter().name()).between(range.low(), range.high());
    }
    double inner =
        Math.max(
            problem.r0(range.low() + range.width() / 10),
            problem.r0(range.high() - range.width() / 10));
    double[] ends = {problem.r0(range.low()), problem.r0(range.high())};
    return Math.max(ends[0], ends[1]) < 2 * inner || !(inner > 0)
        ? Axis.linear("R0")
        : Axis.linear("R0").between(0, inner);
  }

  /** So may a branch. */
  private Axis vertical(String name, ToDoubleFunction<Point> height) {
    if (logarithmic) {
      return Axis.log(name);
    }
    List<Point> all = diagram.branches().stream().flatMap(List::stream).toList();
    double[] heights = Arrays.stream(y(all, height)).filter(Double::isFinite).toArray();
    Interval inner =
        new Interval(range.low() + range.width() / 20, range.high() - range.width() / 20);
    double usual = highest(inner, height);
    boolean runsAway =
        usual > 0
            && Arrays.stream(heights).anyMatch(y -> y > 3 * usual)
            && Arrays.stream(heights).allMatch(y -> y >= 0);
    return runsAway ? Axis.linear(name).between(-0.03 * usual, usual) : Axis.linear(name);
  }

  private double[] x(List<Point> points) {
    return points.stream().mapToDouble(point -> x(point.parameter())).toArray();
  }

  private static double[] y(List<Point> points, ToDoubleFunction<Point> height) {
    return points.stream().mapToDouble(height).toArray();
  }
}
