package org.episym.numeric.internal.continuation;

import java.util.OptionalDouble;

/** An equilibrium on a branch. */
public final class Point {
  /** What happens to the equilibrium here. */
  public enum Kind {
    REGULAR,
    /** A real eigenvalue crosses zero, and another branch crosses this one. */
    BRANCH_POINT,
    /** A real eigenvalue crosses zero, and the branch turns back. */
    FOLD,
    /** A complex pair crosses the imaginary axis. */
    HOPF
  }

  final double[] position;
  final Stability stability;
  private final double[] populations;
  private final Kind kind;

  Point(Family family, double[] position, Stability stability, Kind kind) {
    this.position = position;
    this.populations = family.populations(position);
    this.stability = stability;
    this.kind = kind;
  }

  public double parameter() {
    return position[position.length - 1];
  }

  public double[] populations() {
    return populations.clone();
  }

  public Kind kind() {
    return kind;
  }

  /** Whether every eigenvalue has a negative real part, which at a bifurcation none has. */
  public boolean stable() {
    return kind == Kind.REGULAR && stability.stable();
  }

  /** Whether some eigenvalue has a positive real part. */
  public boolean unstable() {
    return stability.unstable() > 0;
  }

  /** The period of the cycles that are born at a Hopf point. */
  public OptionalDouble period() {
    return kind == Kind.HOPF
        ? OptionalDouble.of(2 * Math.PI / Math.abs(stability.critical().getImaginary()))
        : OptionalDouble.empty();
  }
}
