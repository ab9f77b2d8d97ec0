package org.episym.core.internal.tape;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.tape.Program.Instruction;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;

/** Runs a {@link Program}. It is ready at once, and any number of threads may call it. */
public final class Interpreter {
  private final int inputs;
  private final int outputs;
  private final int steps;
  private final int firstResult;
  private final double[] blank;
  final Operation[] operations;
  private final int[] first;
  private final int[] second;
  final int[][] operands;

  public Interpreter(Program program) {
    List<Instruction> instructions = program.instructions();
    inputs = program.inputs();
    firstResult = program.firstResult();
    blank = new double[program.registers()];
    for (int i = inputs; i < firstResult; i++) {
      blank[i] = program.constants().get(i - inputs);
    }
    outputs = program.outputs();
    steps = 1 + program.nodes() / 16;
    operations = new Operation[instructions.size()];
    first = new int[operations.length];
    second = new int[operations.length];
    operands = new int[operations.length][];
    for (int i = 0; i < operations.length; i++) {
      Instruction instruction = instructions.get(i);
      int[] registers = instruction.registers();
      operations[i] = instruction.operation();
      operands[i] = registers;
      first[i] = registers[0];
      second[i] = registers.length > 1 ? registers[1] : instruction.output();
    }
  }

  /** Throws {@link Underivable} if an output uses a symbol that is no input. */
  public static Interpreter of(List<? extends Expr> outputs, List<Sym> inputs) {
    return new Interpreter(Lowering.of(outputs, inputs));
  }

  /** Fills {@code out}, which must not be {@code in}; an output with no finite value is NaN. */
  public void evaluate(double[] in, double[] out) {
    registers(in, out);
  }

  /** The outputs in a new array, counted as {@link Work}. */
  public double[] at(double[] in) {
    Work.spend(steps);
    double[] out = new double[outputs];
    registers(in, out);
    return out;
  }

  /** Evaluates, and gives every intermediate result. */
  double[] registers(double[] in, double[] out) {
    double[] r = blank.clone();
    System.arraycopy(in, 0, r, 0, inputs);
    for (int i = 0; i < operations.length; i++) {
      Operation operation = operations[i];
      double x = r[first[i]];
      int other = second[i];
      r[firstResult + i] =
          switch (operation) {
            case ADD -> x + r[other];
            case SUBTRACT -> x - r[other];
            case MULTIPLY -> x * r[other];
            case DIVIDE -> x / r[other];
            case NEGATE -> -x;
            case CHOOSE -> Operation.choose(x, r[other], r[operands[i][2]]);
            case LARGEST_ROOT, RADIUS, RADIUS_SLOPE -> operation.apply(arguments(i, r));
            case OUTPUT -> {
              out[other] = Operation.finite(x);
              yield x;
            }
            default -> operation.apply(x, r[other]);
          };
    }
    return r;
  }

  double[] arguments(int instruction, double[] registers) {
    double[] arguments = new double[operands[instruction].length];
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = registers[operands[instruction][k]];
    }
    return arguments;
  }
}
