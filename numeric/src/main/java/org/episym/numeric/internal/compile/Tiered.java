package org.episym.numeric.internal.compile;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.work.Underivable;

/**
 * Interprets until the time spent would have paid for compiling, and then compiles. Both give the
 * same bits, so the moment of the change, which threads may race for, does not show.
 */
public final class Tiered implements Kernel {
  private static final int CALLS_BEFORE_COMPILING = 3000;

  private final Program program;
  private Kernel current;
  private int calls;

  private Tiered(Program program) {
    this.program = program;
    this.current = new Tape(program);
  }

  /** Throws {@link Underivable} if an output uses a symbol that is no input. */
  public static Kernel compile(List<? extends Expr> outputs, List<Sym> inputs) {
    return new Tiered(Lowering.of(outputs, inputs));
  }

  @Override
  public void evaluate(double[] in, double[] out) {
    if (calls < CALLS_BEFORE_COMPILING && ++calls >= CALLS_BEFORE_COMPILING) {
      current = Bytecode.compile(program);
    }
    current.evaluate(in, out);
  }
}
