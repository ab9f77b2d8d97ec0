package org.episym.numeric.internal.compile;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.tape.Lowering;
import org.episym.core.internal.tape.Program;
import org.episym.core.internal.work.Underivable;

/**
 * Interprets until the time spent would have paid for compiling, and then compiles. Both give the
 * same bits, so the moment of the change, which threads may race for, does not show.
 */
public final class Tiered implements Kernel {
  private static final int CALLS_BEFORE_COMPILING = 3000;
  private static final int CALLS_BEFORE_REUSING = 100;

  /** Until then there is no class to reuse, and looking for one would load the compiler. */
  private static volatile boolean anyCompiled;

  private final Program program;
  private Kernel current;
  private int calls;

  private Tiered(Program program) {
    this.program = program;
    this.current = Tape.of(program);
  }

  /** Throws {@link Underivable} if an output uses a symbol that is no input. */
  public static Kernel compile(List<? extends Expr> outputs, List<Sym> inputs) {
    return new Tiered(Lowering.of(outputs, inputs));
  }

  /**
   * The same, but faster where many terms share a denominator, which is inverted once. The last bit
   * may differ, so that x/x need not be 1.
   */
  public static Kernel withReciprocals(List<? extends Expr> outputs, List<Sym> inputs) {
    return new Tiered(Lowering.withReciprocals(outputs, inputs));
  }

  @Override
  public void evaluate(double[] in, double[] out) {
    if (calls < CALLS_BEFORE_COMPILING) {
      count();
    }
    current.evaluate(in, out);
  }

  private void count() {
    int call = ++calls;
    if (call >= CALLS_BEFORE_COMPILING
        || (call == CALLS_BEFORE_REUSING && anyCompiled && Bytecode.hasClassFor(program))) {
      calls = CALLS_BEFORE_COMPILING;
      current = Bytecode.compile(program);
      anyCompiled = true;
    }
  }
}
