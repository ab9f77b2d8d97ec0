package org.episym.numeric.internal.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.episym.core.internal.work.Underivable;
import org.episym.numeric.internal.continuation.Point.Kind;

/**
 * Follows one branch by pseudo-arclength continuation, until it leaves the range or the orthant.
 */
final class Tracer {
  private static final int MOST_STEPS = 5000;
  private static final double LONGEST_STEP = 0.12;
  private static final double SHORTEST_STEP = 1e-9;
  private static final double LEAST_COSINE = 0.995;
  private static final double UNBOUNDED = 1e3;
  private static final int LOOK_BACK = 40;

  /** The fewest steps across the range of the parameter, and three times those across a state's. */
  private static final int RESOLUTION = 120;

  private final Family family;
  private final Corrector corrector;
  private final Interval range;
  private final Units units;
  private final int n;
  private final double limit;
  private final List<Double> losses;

  /** The parameter's value is added to the losses wherever a branch cannot be followed further. */
  Tracer(Family family, Interval range, Units units, List<Double> losses) {
    this.family = family;
    this.corrector = new Corrector(family);
    this.range = range;
    this.units = units;
    this.n = family.size();
    this.losses = losses;
    this.limit = UNBOUNDED * IntStream.range(0, n).mapToDouble(units::size).max().orElseThrow();
  }

  /** The branch through an equilibrium, which crosses the plane normal to this direction. */
  List<Point> through(double[] seed, double[] direction) {
    Optional<double[]> tangent = corrector.tangent(seed, direction, units.at(seed));
    if (tangent.isEmpty()) {
      return List.of();
    }
    List<Point> ahead = follow(seed, tangent.get());
    if (ahead.size() > 1 && Arrays.equals(ahead.get(ahead.size() - 1).position, seed)) {
      return ahead;
    }
    List<Point> points = follow(seed, scaled(tangent.get(), -1));
    Collections.reverse(points);
    points.addAll(ahead.subList(1, ahead.size()));
    return points;
  }

  private List<Point> follow(double[] seed, double[] firstTangent) {
    List<Point> points = new ArrayList<>(List.of(point(seed)));

    double[] tangent = firstTangent;
    double length = LONGEST_STEP / 8;
    while (length > SHORTEST_STEP && points.size() < MOST_STEPS) {
      Point from = points.get(points.size() - 1);
      double[] unit = units.at(from.position);
      double[] direction = scaled(tangent, 1 / Corrector.length(tangent, unit));
      length = Math.min(length, longest(direction));
      Optional<double[]> next =
          corrector.correct(Corrector.moved(from.position, length, direction), direction, unit);
      Optional<double[]> turned =
          next.flatMap(position -> corrector.tangent(position, direction, unit));
      if (turned.isEmpty()
          || !isGentle(from.position, next.orElseThrow(), direction, turned.get(), unit)) {
        length /= 2;
        continue;
      }
      double[] position = next.orElseThrow();
      if (!family.isFeasible(position) || !range.contains(position[n])) {
        leave(points, position);
        return points;
      }
      boolean closes = points.size() > 4 && passes(from.position, position, seed, unit);
      extend(points, closes ? seed : position);
      if (closes || runsAway(points)) {
        return points;
      }
      tangent = turned.get();
      length *= 1.5;
    }
    lose(points.get(points.size() - 1).parameter());
    return points;
  }

  /** Whether a state has outgrown all seeds while the parameter comes to rest: an asymptote. */
  private boolean runsAway(List<Point> points) {
    int last = points.size() - 1;
    if (last < 2 * LOOK_BACK
        || Arrays.stream(points.get(last).position, 0, n).allMatch(x -> x <= limit)) {
      return false;
    }
    double middle = points.get(last - LOOK_BACK).parameter();
    double recent = Math.abs(points.get(last).parameter() - middle);
    return recent < 1e-3 * range.width()
        && recent < Math.abs(middle - points.get(last - 2 * LOOK_BACK).parameter()) / 2;
  }

  /** A model is often singular at the very end of a range, as when a rate is 0. */
  private void lose(double parameter) {
    if (Math.min(parameter - range.low(), range.high() - parameter) > 1e-3 * range.width()) {
      losses.add(parameter);
    }
  }

  private double longest(double[] direction) {
    double longest = Math.min(LONGEST_STEP, range.width() / RESOLUTION / Math.abs(direction[n]));
    for (int i = 0; i < n; i++) {
      longest =
          Math.min(
              longest, 3 * units.size(i) / RESOLUTION / Math.abs(direction[i]) + LONGEST_STEP / 8);
    }
    return longest;
  }

  /** Neither the chord nor the new tangent has turned far, as they would on another branch. */
  private static boolean isGentle(
      double[] from, double[] to, double[] direction, double[] turned, double[] unit) {
    double[] chord = Corrector.chord(from, to);
    return Corrector.dot(direction, turned, unit) > LEAST_COSINE
        && Corrector.dot(direction, chord, unit) > LEAST_COSINE * Corrector.length(chord, unit);
  }

  /** Whether a position lies on the arc between two neighbours. */
  static boolean passes(double[] from, double[] to, double[] position, double[] unit) {
    double[] chord = Corrector.chord(from, to);
    double[] offset = Corrector.chord(from, position);
    double length = Corrector.length(chord, unit);
    double share = length == 0 ? 0 : Corrector.dot(offset, chord, unit) / (length * length);
    return Math.abs(share - 0.5) <= 0.5 + 1e-3
        && Corrector.length(Corrector.moved(offset, -share, chord), unit)
            <= 0.025 * Math.min(length, 2 * LONGEST_STEP) + 1e-7;
  }

  /** Ends the branch where the step to an outside position crosses the boundary. */
  private void leave(List<Point> points, double[] outside) {
    Point last = points.get(points.size() - 1);
    double[] chord = Corrector.chord(last.position, outside);
    double[] before = last.populations();
    double[] after = family.populations(outside);
    double share = 1;
    for (int i = 0; i < after.length; i++) {
      share = after[i] < 0 ? Math.min(share, before[i] / (before[i] - after[i])) : share;
    }
    double edge = outside[n] < range.low() ? range.low() : range.high();
    if (!range.contains(last.parameter() + share * chord[n])) {
      double[] guess = Corrector.moved(last.position, (edge - last.parameter()) / chord[n], chord);
      guess[n] = edge;
      corrector
          .correct(guess, alongParameter(n), units.at(guess))
          .filter(family::isFeasible)
          .ifPresent(end -> endAt(points, end));
    } else {
      double[] end = Corrector.moved(last.position, share, chord);
      Arrays.setAll(end, i -> i < n && outside[i] < 0 ? 0 : end[i]);
      points.add(new Point(family, end, last.stability, Kind.REGULAR));
    }
  }

  /** An eigenvalue that vanishes just at the end of the range is no bifurcation. */
  private void endAt(List<Point> points, double[] end) {
    Stability last = points.get(points.size() - 1).stability;
    if (point(end).stability.critical().norm() < 1e-9 * last.critical().norm()) {
      points.add(new Point(family, end, last, Kind.REGULAR));
    } else {
      extend(points, end);
    }
  }

  /** Adds a position, after the bifurcations on the way to it. */
  private void extend(List<Point> points, double[] position) {
    units.note(position);
    Point to = point(position);
    Point from = points.get(points.size() - 1);
    for (int found = 0;
        found < n && from.stability.unstable() != to.stability.unstable();
        found++) {
      Point past = bisect(from, to);
      points.add(new Point(family, past.position, past.stability, kind(from, past, to)));
      from = past;
    }
    points.add(to);
  }

  /** The first point after which the number of unstable eigenvalues has changed. */
  private Point bisect(Point from, Point to) {
    double[] unit = units.at(from.position);
    double[] chord = Corrector.chord(from.position, to.position);
    Point low = from;
    Point high = to;
    for (int halving = 0; halving < 36; halving++) {
      double[] guess =
          Corrector.moved(low.position, 0.5, Corrector.chord(low.position, high.position));
      Point middle = point(corrector.correct(guess, chord, unit).orElse(guess));
      if (middle.stability.unstable() == from.stability.unstable()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private Kind kind(Point from, Point at, Point to) {
    if (Math.abs(at.stability.critical().getImaginary())
        > 1e3 * Math.abs(at.stability.critical().getReal())) {
      return Kind.HOPF;
    }
    double[] unit = units.at(at.position);
    double[] chord = Corrector.chord(from.position, to.position);
    double[] slopes = new double[2];
    Arrays.setAll(
        slopes,
        side ->
            corrector
                .correct(Corrector.moved(at.position, (2 * side - 1) * 0.01, chord), chord, unit)
                .flatMap(near -> corrector.tangent(near, chord, unit))
                .map(tangent -> tangent[n])
                .orElse(Double.NaN));
    return slopes[0] * slopes[1] < 0 ? Kind.FOLD : Kind.BRANCH_POINT;
  }

  private Point point(double[] position) {
    double[][] jacobian = family.jacobian(position);
    if (Arrays.stream(jacobian)
        .flatMapToDouble(row -> Arrays.stream(row, 0, n))
        .anyMatch(Double::isNaN)) {
      throw new Underivable("the Jacobian has no value at an equilibrium");
    }
    return new Point(family, position, Stability.of(jacobian), Kind.REGULAR);
  }

  static double[] alongParameter(int states) {
    double[] direction = new double[states + 1];
    direction[states] = 1;
    return direction;
  }

  private static double[] scaled(double[] vector, double factor) {
    return Arrays.stream(vector).map(entry -> entry * factor).toArray();
  }
}
