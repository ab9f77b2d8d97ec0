package org.episym.symbolic.internal.solve;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.model.VectorField;
import org.episym.core.internal.tape.Interpreter;
import org.episym.core.internal.tape.Reverse;
import org.episym.core.internal.work.Work;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Finds a positive steady state in numbers by pseudo-transient continuation: implicit Euler steps
 * that lengthen until they are Newton's (Kelley and Keyes 1998).
 */
public final class Relaxation {
  private static final int MOST_STEPS = 400;

  private Relaxation() {}

  /**
   * The steady state that is reached from the initial values, or from 1. Failing that it may be an
   * unstable one; empty if none is found.
   */
  public static Optional<List<Double>> of(VectorField system, Values values) {
    return relax(system, values, /* withTheFlow= */ true)
        .or(() -> relax(system, values, /* withTheFlow= */ false));
  }

  private static Optional<List<Double>> relax(
      VectorField system, Values values, boolean withTheFlow) {
    List<Sym> states = system.states();
    Set<Sym> symbols = new LinkedHashSet<>(states);
    symbols.addAll(Walk.symbols(system.rates()));
    List<Sym> inputs = List.copyOf(symbols);
    Interpreter rates = Interpreter.of(system.rates(), inputs);
    List<Reverse> slopes =
        system.rates().stream().map(rate -> Reverse.gradient(rate, inputs, states)).toList();
    double[] point = new Doubles(values).at(inputs);
    double[] x = Arrays.stream(point, 0, states.size()).map(s -> s > 0 ? s : 1).toArray();
    double length = 1;
    for (int round = 0; round < MOST_STEPS; round++) {
      System.arraycopy(x, 0, point, 0, x.length);
      double[] step = step(rates.at(point), slopes, point, length, withTheFlow);
      double change =
          IntStream.range(0, x.length).mapToDouble(i -> Math.abs(step[i] / x[i])).max().orElse(0);
      if (change < 0.5) {
        Arrays.setAll(x, i -> x[i] + step[i]);
        if (change < 1e-13 && length > 1e15) {
          return Optional.of(Arrays.stream(x).boxed().toList());
        }
      }
      length *= change < 0.5 ? 2 : 0.25;
    }
    return Optional.empty();
  }

  /** NaN where there is no step of this length. */
  private static double[] step(
      double[] rates, List<Reverse> slopes, double[] point, double length, boolean withTheFlow) {
    Work.spend((long) rates.length * rates.length);
    double[][] jacobian = new double[rates.length][rates.length];
    for (int i = 0; i < rates.length; i++) {
      slopes.get(i).evaluate(point, jacobian[i]);
    }
    RealMatrix matrix =
        MatrixUtils.createRealIdentityMatrix(rates.length)
            .scalarMultiply(1 / length)
            .subtract(MatrixUtils.createRealMatrix(jacobian));
    double[] none = Arrays.stream(rates).map(entry -> Double.NaN).toArray();
    try {
      LUDecomposition factors = new LUDecomposition(matrix, 0);
      // A step longer than the time in which a mode grows runs backward, towards an unstable state.
      // One such mode makes the determinant negative.
      return withTheFlow && factors.getDeterminant() < 0
          ? none
          : factors.getSolver().solve(MatrixUtils.createRealVector(rates)).toArray();
    } catch (MathRuntimeException singular) {
      return none;
    }
  }
}
