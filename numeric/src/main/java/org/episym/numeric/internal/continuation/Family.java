package org.episym.numeric.internal.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.model.VectorField;
import org.episym.numeric.internal.compile.Kernel;
import org.episym.numeric.internal.compile.Tiered;
import org.episym.numeric.internal.ode.Constants;
import org.episym.numeric.internal.ode.Magnitudes;

/**
 * A system that depends on one parameter, compiled. A position holds the system's states and then
 * the parameter. Time is held at 0.
 */
public final class Family {
  private static final double ROUNDING = 1e-12;

  private final int size;
  private final int reported;
  private final Kernel rates;
  private final Kernel jacobian;
  private final Kernel populations;

  /**
   * The populations are what must not be negative: the states, and those that a conservation law
   * has eliminated. Every other symbol keeps its value, even if it was given in terms of the
   * parameter.
   */
  public Family(VectorField field, List<Expr> populations, Sym parameter, Values values) {
    List<Sym> inputs = new ArrayList<>(field.states());
    inputs.add(parameter);
    this.size = field.states().size();
    this.reported = populations.size();
    List<Expr> fixedRates = Constants.fixed(values, field.rates(), inputs);
    List<Expr> sized = new ArrayList<>(Constants.fixed(values, populations, inputs));
    sized.addAll(Magnitudes.of(List.copyOf(sized)));
    this.rates = Tiered.compile(fixedRates, inputs);
    this.jacobian = Tiered.compile(Derivative.jacobian(fixedRates, inputs).entries(), inputs);
    this.populations = Tiered.compile(sized, inputs);
  }

  int size() {
    return size;
  }

  double[] rates(double[] position) {
    double[] out = new double[size];
    rates.evaluate(position, out);
    return out;
  }

  /** Each row ends with the derivative by the parameter. */
  double[][] jacobian(double[] position) {
    double[] entries = new double[size * (size + 1)];
    jacobian.evaluate(position, entries);
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * (size + 1), (i + 1) * (size + 1)));
    return rows;
  }

  /** A remainder that is zero but for rounding is zero. */
  double[] populations(double[] position) {
    double[] out = new double[2 * reported];
    populations.evaluate(position, out);
    double[] values = new double[reported];
    Arrays.setAll(values, i -> Math.abs(out[i]) <= ROUNDING * out[reported + i] ? 0 : out[i]);
    return values;
  }

  boolean isFeasible(double[] position) {
    return Arrays.stream(populations(position)).allMatch(value -> value >= 0);
  }
}
