package org.episym.core.internal.tape;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Straight-line code. Registers hold the inputs, then the constants, then one result for each
 * instruction.
 *
 * @param nodes the size of the graph that it came from, by which its work is counted
 */
public record Program(
    int inputs, int outputs, int nodes, List<Double> constants, List<Instruction> instructions) {
  /** An operation on registers; {@code output} is the index that an OUTPUT writes to. */
  public record Instruction(Operation operation, List<Integer> operands, int output) {
    int[] registers() {
      int[] registers = new int[operands.size()];
      for (int k = 0; k < registers.length; k++) {
        registers[k] = operands.get(k);
      }
      return registers;
    }

    // Written out, since linking a record's own versions takes a short run a noticeable time.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Instruction that
          && operation == that.operation
          && output == that.output
          && operands.equals(that.operands);
    }

    @Override
    public int hashCode() {
      int hash = operation.name().hashCode();
      for (int operand : operands) {
        hash = hash * 0x9e3779b1 + operand;
      }
      return hash;
    }
  }

  public int firstResult() {
    return inputs + constants.size();
  }

  public int registers() {
    return firstResult() + instructions.size();
  }
}
