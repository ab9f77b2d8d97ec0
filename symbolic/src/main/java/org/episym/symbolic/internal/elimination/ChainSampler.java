package org.episym.symbolic.internal.elimination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.number.DoubleRoots;
import org.episym.core.internal.tape.Interpreter;
import org.episym.symbolic.internal.elimination.Chain.Step;

/** Solves a chain in doubles, for searches. */
public final class ChainSampler {
  private final int parameters;
  private final List<Interpreter> polynomials = new ArrayList<>();
  private final int[] wanted;

  /** Takes the parameters' values in this order, and gives those of the wanted unknowns. */
  public ChainSampler(Chain chain, List<Sym> parameters, List<Sym> wanted) {
    this.parameters = parameters.size();
    List<Sym> known = new ArrayList<>(parameters);
    known.replaceAll(symbol -> wanted.contains(symbol) ? symbol.as(Sym.Kind.INTERNAL) : symbol);
    for (Step step : chain.steps()) {
      polynomials.add(Interpreter.of(step.polynomial(), known));
      known.add(step.unknown());
    }
    this.wanted = wanted.stream().mapToInt(known::lastIndexOf).toArray();
  }

  public void addSolutions(double[] values, List<double[]> solutions) {
    extend(0, Arrays.copyOf(values, parameters + polynomials.size()), solutions);
  }

  private void extend(int step, double[] point, List<double[]> solutions) {
    if (step == polynomials.size()) {
      double[] solution = new double[wanted.length];
      Arrays.setAll(solution, i -> point[wanted[i]]);
      solutions.add(solution);
      return;
    }
    for (double root : DoubleRoots.positive(polynomials.get(step).at(point))) {
      point[parameters + step] = root;
      extend(step + 1, point, solutions);
    }
  }
}
