package org.episym.symbolic.internal.elimination;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.number.LargestRoot;
import org.episym.core.internal.number.Perron;
import org.episym.core.internal.number.Rationals;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;

/** Formulas evaluated in doubles, for searches. One instance serves one thread. */
final class DoubleFormulas {
  private final Expr[] nodes;
  private final int[][] operands;
  private final int[] inputs;
  private final int[] outputs;
  private final double[] values;

  DoubleFormulas(List<Expr> formulas, List<Sym> symbols) {
    nodes = Walk.nodes(formulas).toArray(Expr[]::new);
    operands = new int[nodes.length][];
    inputs = new int[nodes.length];
    values = new double[nodes.length];
    Map<Expr, Integer> places = new HashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      places.put(nodes[i], i);
      operands[i] = nodes[i].children().stream().mapToInt(places::get).toArray();
      inputs[i] = nodes[i] instanceof Sym symbol ? symbols.indexOf(symbol) : 0;
      values[i] = nodes[i] instanceof Num number ? Rationals.toDouble(number.value()) : 0;
      if (inputs[i] < 0) {
        throw new Underivable("`" + nodes[i] + "` has no value");
      }
    }
    outputs = formulas.stream().mapToInt(places::get).toArray();
  }

  /** The formulas' values, NaN where there is none, from the symbols' values. */
  double[] at(double[] point) {
    Work.spend(1 + nodes.length / 16);
    for (int i = 0; i < nodes.length; i++) {
      values[i] = value(i, point);
    }
    return pick(outputs);
  }

  private double[] pick(int[] places) {
    double[] picked = new double[places.length];
    for (int k = 0; k < places.length; k++) {
      picked[k] = values[places[k]];
    }
    return picked;
  }

  private double value(int i, double[] point) {
    Expr node = nodes[i];
    if (node instanceof Mul) {
      double product = 1;
      for (int operand : operands[i]) {
        product *= values[operand];
      }
      return product;
    } else if (node instanceof Add || node instanceof Named) {
      double sum = 0;
      for (int operand : operands[i]) {
        sum += values[operand];
      }
      return sum;
    } else if (node instanceof Pow) {
      return power(values[operands[i][0]], values[operands[i][1]]);
    } else if (node instanceof Call call) {
      return call(call, pick(operands[i]));
    }
    return node instanceof Sym ? point[inputs[i]] : values[i];
  }

  private static double power(double base, double exponent) {
    if (exponent == 2 || exponent == 3) {
      return exponent == 2 ? base * base : base * base * base;
    }
    return exponent == -1 ? 1 / base : StrictMath.pow(base, exponent);
  }

  private static double call(Call call, double[] x) {
    return switch (call.function()) {
      case EXP -> StrictMath.exp(x[0]);
      case LOG -> StrictMath.log(x[0]);
      case SIN -> StrictMath.sin(x[0]);
      case COS -> StrictMath.cos(x[0]);
      case ATAN -> StrictMath.atan(x[0]);
      case ABS -> Math.abs(x[0]);
      case FLOOR -> Math.floor(x[0]);
      case MIN -> Arrays.stream(x).min().orElseThrow();
      case MAX -> Arrays.stream(x).max().orElseThrow();
      case CHOOSE -> x[0] > 0 ? x[1] : x[2];
      case LARGEST_ROOT -> LargestRoot.of(x);
      case RADIUS -> Perron.root(x);
      case RADIUS_SLOPE -> Perron.slope(x);
    };
  }
}
