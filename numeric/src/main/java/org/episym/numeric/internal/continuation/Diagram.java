package org.episym.numeric.internal.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.episym.numeric.internal.continuation.Point.Kind;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/** The branches of non-negative equilibria through some seeds, and all that split off from them. */
public final class Diagram {
  private static final int MOST_BRANCHES = 64;

  private final Family family;
  private final Corrector corrector;
  private final Interval range;
  private final int n;
  private final Units units;
  private final List<List<Point>> branches = new ArrayList<>();
  private final List<Point> bifurcations = new ArrayList<>();
  private final List<Double> losses = new ArrayList<>();
  private boolean truncated;

  private Diagram(Family family, Interval range) {
    this.family = family;
    this.corrector = new Corrector(family);
    this.range = range;
    this.n = family.size();
    this.units = new Units(n, range);
  }

  /** Each seed is near an equilibrium: the family's states, and then the parameter. */
  public static Diagram of(Family family, Interval range, List<double[]> seeds) {
    Diagram diagram = new Diagram(family, range);
    seeds.forEach(diagram.units::note);
    for (double[] seed : seeds) {
      diagram.start(seed, Tracer.alongParameter(family.size()));
    }
    for (int i = 0; i < diagram.bifurcations.size(); i++) {
      if (diagram.bifurcations.get(i).kind() == Kind.BRANCH_POINT) {
        diagram.switchAt(diagram.bifurcations.get(i).position);
      }
    }
    return diagram;
  }

  public List<List<Point>> branches() {
    return List.copyOf(branches);
  }

  /** Each once, by increasing parameter. */
  public List<Point> bifurcations() {
    return bifurcations.stream().sorted(Comparator.comparingDouble(Point::parameter)).toList();
  }

  /** The values of the parameter at which some branch could not be followed further. */
  public List<Double> losses() {
    return List.copyOf(losses);
  }

  /** Whether there were more branches than are followed. */
  public boolean truncated() {
    return truncated;
  }

  /** Says whether the guess led to an equilibrium, be it on a known branch or a new one. */
  private boolean start(double[] guess, double[] direction) {
    Optional<double[]> found =
        corrector
            .correct(guess, direction, units.at(guess))
            .filter(family::isFeasible)
            .filter(position -> range.contains(position[n]));
    if (found.isPresent() && branches.stream().noneMatch(branch -> holds(branch, found.get()))) {
      truncated = branches.size() == MOST_BRANCHES;
      List<Point> branch =
          truncated
              ? List.of()
              : new Tracer(family, range, units.copy(), losses).through(found.get(), direction);
      if (branch.size() > 1) {
        branches.add(List.copyOf(branch));
        branch.stream().filter(point -> point.kind() != Kind.REGULAR).forEach(this::note);
      }
    }
    return found.isPresent();
  }

  private boolean holds(List<Point> branch, double[] position) {
    double[] unit = units.at(position);
    for (int i = 1; i < branch.size(); i++) {
      double[] from = branch.get(i - 1).position;
      double[] to = branch.get(i).position;
      if (IntStream.range(0, n).allMatch(k -> position[k] == 0 || from[k] != 0 || to[k] != 0)
          && Tracer.passes(from, to, position, unit)) {
        return true;
      }
    }
    return false;
  }

  /** A branch that turns where it crosses another, as in a pitchfork, has a branch point there. */
  private void note(Point point) {
    double[] unit = units.at(point.position);
    for (int i = 0; i < bifurcations.size(); i++) {
      Point known = bifurcations.get(i);
      if (Corrector.length(Corrector.chord(point.position, known.position), unit) < 1e-4) {
        bifurcations.set(i, point.kind() == Kind.BRANCH_POINT ? point : known);
        return;
      }
    }
    bifurcations.add(point);
  }

  /** Steps off a branch point along the Jacobian's null vector, each way, by ever smaller steps. */
  private void switchAt(double[] position) {
    double[] sizes = new double[n + 1];
    Arrays.setAll(sizes, i -> i < n ? units.size(i) : range.width());
    double[] vector = nullVector(position, sizes);
    double[] unit = units.at(position);
    double[] step = Corrector.moved(new double[n + 1], 1 / Corrector.length(vector, unit), vector);
    for (int side = -1; side <= 1; side += 2) {
      boolean found = false;
      for (double length = telling(position, side, step); !found && length > 1e-5; length /= 30) {
        double[] guess = Corrector.moved(position, side * length, step);
        found = family.isFeasible(guess) && start(guess, step);
      }
    }
  }

  /**
   * A step that moves the parameter by more than rounding, for states whose size is not yet known.
   */
  private double telling(double[] position, int side, double[] step) {
    double length = 0.1;
    for (; length < 1e12; length *= 100) {
      double[] guess = Corrector.moved(position, side * length, step);
      if (corrector
          .correct(guess, step, units.at(guess))
          .filter(near -> Math.abs(near[n] - position[n]) < 1e-10 * range.width())
          .isEmpty()) {
        return length;
      }
    }
    return 0.1;
  }

  private double[] nullVector(double[] position, double[] sizes) {
    double[][] jacobian = family.jacobian(position);
    double[][] scaled = new double[n][n];
    for (int k = 0; k < n * n; k++) {
      scaled[k / n][k % n] = jacobian[k / n][k % n] * sizes[k % n] / sizes[k / n];
    }
    double[] vector =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(scaled))
            .getV()
            .getColumn(n - 1);
    double[] full = new double[n + 1];
    Arrays.setAll(full, i -> i == n || Math.abs(vector[i]) < 1e-9 ? 0 : vector[i] * sizes[i]);
    return full;
  }
}
