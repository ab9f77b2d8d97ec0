package org.episym.symbolic.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.model.VectorField;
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

  /** The steady state that is reached from the initial values, or from 1; empty if none is. */
  public static Optional<List<Double>> of(VectorField system, Values values) {
    List<Sym> states = system.states();
    double[] x =
        states.stream()
            .mapToDouble(s -> new Doubles(values).of(s).orElse(0))
            .map(s -> s > 0 ? s : 1)
            .toArray();
    double length = 1;
    for (int round = 0; round < MOST_STEPS; round++) {
      double[] step = step(system, values, x, length);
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

  private static double[] step(VectorField system, Values values, double[] x, double length) {
    List<Sym> states = system.states();
    Doubles doubles = new Doubles(values);
    IntStream.range(0, x.length).forEach(i -> doubles.set(states.get(i), x[i]));
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(x.length).scalarMultiply(1 / length);
    double[] rates = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      rates[i] = doubles.of(system.rates().get(i)).orElse(Double.NaN);
      Map<Sym, Double> slopes = doubles.gradient(system.rates().get(i));
      for (int j = 0; j < x.length; j++) {
        matrix.addToEntry(i, j, -slopes.getOrDefault(states.get(j), 0.0));
      }
    }
    try {
      var solver = new LUDecomposition(matrix, 0).getSolver();
      return solver.solve(MatrixUtils.createRealVector(rates)).toArray();
    } catch (MathRuntimeException singular) {
      return Arrays.stream(x).map(entry -> Double.NaN).toArray();
    }
  }
}
