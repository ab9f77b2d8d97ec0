package org.episym.numeric.internal.compile;

import java.util.List;

/**
 * Straight-line code. Registers hold the inputs, then the constants, then one result for each
 * instruction.
 */
record Program(int inputs, List<Double> constants, List<Instruction> instructions) {
  /** An operation on registers; {@code output} is the index that an OUTPUT writes to. */
  record Instruction(Operation operation, List<Integer> operands, int output) {}

  int firstResult() {
    return inputs + constants.size();
  }

  int registers() {
    return firstResult() + instructions.size();
  }
}
