package org.episym.numeric.internal.compile;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.number.LargestRoot;
import org.episym.core.internal.number.Perron;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.work.Underivable;
import org.episym.numeric.internal.compile.Program.Instruction;

/** Interprets expressions. It is ready at once, and gives the same bits as {@link Bytecode}. */
public final class Tape implements Kernel {
  private final int inputs;
  private final int firstResult;
  private final double[] blank;
  private final Operation[] operations;
  private final int[] first;
  private final int[] second;
  private final int[][] operands;

  Tape(Program program) {
    List<Instruction> instructions = program.instructions();
    inputs = program.inputs();
    firstResult = program.firstResult();
    blank = new double[program.registers()];
    for (int i = inputs; i < firstResult; i++) {
      blank[i] = program.constants().get(i - inputs);
    }
    operations = new Operation[instructions.size()];
    first = new int[operations.length];
    second = new int[operations.length];
    operands = new int[operations.length][];
    for (int i = 0; i < operations.length; i++) {
      Instruction instruction = instructions.get(i);
      int[] registers = instruction.operands().stream().mapToInt(Integer::intValue).toArray();
      operations[i] = instruction.operation();
      operands[i] = registers;
      first[i] = registers[0];
      second[i] = registers.length > 1 ? registers[1] : instruction.output();
    }
  }

  /** Throws {@link Underivable} if an output uses a symbol that is no input. */
  public static Kernel compile(List<? extends Expr> outputs, List<Sym> inputs) {
    return new Tape(Lowering.of(outputs, inputs));
  }

  @Override
  public void evaluate(double[] in, double[] out) {
    registers(in, out);
  }

  /** Evaluates, and gives every intermediate result. */
  double[] registers(double[] in, double[] out) {
    double[] r = blank.clone();
    System.arraycopy(in, 0, r, 0, inputs);
    for (int i = 0; i < operations.length; i++) {
      double x = r[first[i]];
      int other = second[i];
      r[firstResult + i] =
          switch (operations[i]) {
            case ADD -> x + r[other];
            case SUBTRACT -> x - r[other];
            case MULTIPLY -> x * r[other];
            case DIVIDE -> x / r[other];
            case NEGATE -> -x;
            case POW -> Math.pow(x, r[other]);
            case SQRT -> Math.sqrt(x);
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case ATAN -> Math.atan(x);
            case ABS -> Math.abs(x);
            case FLOOR -> Math.floor(x);
            case MIN -> Math.min(x, r[other]);
            case MAX -> Math.max(x, r[other]);
            case CHOOSE -> choose(x, r[other], r[operands[i][2]]);
            case LARGEST_ROOT, RADIUS, RADIUS_SLOPE -> solve(i, r);
            case OUTPUT -> {
              out[other] = finite(x);
              yield x;
            }
          };
    }
    return r;
  }

  /** Both branches have been computed; the one not taken may be NaN. */
  static double choose(double condition, double ifPositive, double otherwise) {
    return condition > 0 ? ifPositive : condition <= 0 ? otherwise : Double.NaN;
  }

  /** Turns an infinity into NaN without a branch. */
  static double finite(double x) {
    return x + 0 * x;
  }

  private double solve(int instruction, double[] registers) {
    double[] arguments = new double[operands[instruction].length];
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = registers[operands[instruction][k]];
      if (!Double.isFinite(arguments[k])) {
        return Double.NaN;
      }
    }
    try {
      return switch (operations[instruction]) {
        case RADIUS -> Perron.root(arguments);
        case RADIUS_SLOPE -> Perron.slope(arguments);
        default -> LargestRoot.of(arguments);
      };
    } catch (Undefined e) {
      return Double.NaN;
    }
  }
}
