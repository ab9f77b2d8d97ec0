package org.episym.numeric.internal.compile;

/** What one instruction does to its operands. */
enum Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  POW,
  SQRT,
  EXP,
  LOG,
  SIN,
  COS,
  ATAN,
  ABS,
  FLOOR,
  MIN,
  MAX,
  CHOOSE,
  LARGEST_ROOT,
  RADIUS,
  RADIUS_SLOPE,
  /** Copies its operand to an output. */
  OUTPUT;

  /** Whether it solves an equation in any number of operands. */
  boolean solves() {
    return this == LARGEST_ROOT || this == RADIUS || this == RADIUS_SLOPE;
  }
}
