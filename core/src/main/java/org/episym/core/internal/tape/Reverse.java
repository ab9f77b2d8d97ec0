package org.episym.core.internal.tape;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.number.Perron;

/** A gradient by reverse-mode differentiation of the program, with no symbolic derivative. */
public final class Reverse {
  private final Interpreter tape;
  private final int firstResult;
  private final Operation[] operations;
  private final int[][] operands;
  private final int[] variables;

  private Reverse(Program program, int[] variables) {

    this.tape = new Interpreter(program);
    this.firstResult = program.firstResult();
    this.operations = tape.operations;
    this.operands = tape.operands;
    this.variables = variables;
  }

  /** The derivatives of an expression by some of the inputs. */
  public static Reverse gradient(Expr expr, List<Sym> inputs, List<Sym> variables) {
    return new Reverse(
        Lowering.of(List.of(expr), inputs), variables.stream().mapToInt(inputs::indexOf).toArray());
  }

  /** The derivative by each symbol that occurs, at one point; NaN where there is none. */
  public static Map<Sym, Double> gradientAt(Expr expr, ToDoubleFunction<Sym> point) {
    List<Expr> nodes = Walk.nodes(expr);
    List<Sym> symbols = nodes.stream().filter(Sym.class::isInstance).map(Sym.class::cast).toList();
    double[] slopes = new double[symbols.size()];
    new Reverse(
            Lowering.forOneRun(expr, nodes, symbols), IntStream.range(0, slopes.length).toArray())
        .evaluate(symbols.stream().mapToDouble(point).toArray(), slopes);
    Map<Sym, Double> gradient = new HashMap<>();
    for (int k = 0; k < slopes.length; k++) {
      gradient.put(symbols.get(k), slopes[k]);
    }
    return gradient;
  }

  /** Fills {@code out} with the derivatives, NaN where there is none. */
  public void evaluate(double[] in, double[] out) {
    double[] r = tape.registers(in, new double[1]);
    double[] weights = new double[r.length];
    for (int i = operations.length - 1; i >= 0; i--) {
      double weight = operations[i] == Operation.OUTPUT ? 1 : weights[firstResult + i];
      if (weight != 0) {
        double[] implicit = operations[i].solves() ? implicitPartials(i, r) : null;
        for (int k = 0; k < operands[i].length; k++) {
          weights[operands[i][k]] += weight * (implicit == null ? partial(i, k, r) : implicit[k]);
        }
      }
    }
    for (int k = 0; k < variables.length; k++) {
      out[k] = Operation.finite(weights[variables[k]]);
    }
  }

  /** Of a root, by the implicit function theorem; the slope of a spectral radius has none here. */
  private double[] implicitPartials(int instruction, double[] r) {
    double[] x = tape.arguments(instruction, r);
    double root =
        operations[instruction] == Operation.RADIUS_SLOPE
            ? Double.NaN
            : r[firstResult + instruction];
    if (operations[instruction] == Operation.RADIUS && !Double.isNaN(root)) {
      return Perron.gradient(x);
    }
    double slope =
        IntStream.range(1, x.length).mapToDouble(k -> k * x[k] * Math.pow(root, k - 1)).sum();
    return IntStream.range(0, x.length).mapToDouble(k -> -Math.pow(root, k) / slope).toArray();
  }

  private double partial(int instruction, int operand, double[] r) {
    int[] registers = operands[instruction];
    double x = r[registers[0]];
    double y = r[registers[Math.min(1, registers.length - 1)]];
    double result = r[firstResult + instruction];
    boolean first = operand == 0;
    return switch (operations[instruction]) {
      case ADD, OUTPUT -> 1;
      case SUBTRACT -> first ? 1 : -1;
      case MULTIPLY -> first ? y : x;
      case DIVIDE -> first ? 1 / y : -result / y;
      case NEGATE -> -1;
      case POW -> first ? y * Math.pow(x, y - 1) : result == 0 ? 0 : result * Math.log(x);
      case SQRT -> 0.5 / result;
      case EXP -> result;
      case LOG -> 1 / x;
      case SIN -> Math.cos(x);
      case COS -> -Math.sin(x);
      case ATAN -> 1 / (1 + x * x);
      case ABS -> x < 0 ? -1 : 1;
      case FLOOR -> 0;
      case MIN, MAX -> first == (result == x) ? 1 : 0;
      case CHOOSE -> operand == (x > 0 ? 1 : 2) ? 1 : 0;
      case LARGEST_ROOT, RADIUS, RADIUS_SLOPE -> Double.NaN;
    };
  }
}
