package org.episym.numeric.internal.compile;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.tape.Interpreter;
import org.episym.core.internal.tape.Lowering;
import org.episym.core.internal.tape.Program;
import org.episym.core.internal.work.Underivable;

/** Kernels that interpret. They are ready at once, and give the same bits as {@link Bytecode}. */
public final class Tape {
  private Tape() {}

  /** Throws {@link Underivable} if an output uses a symbol that is no input. */
  public static Kernel compile(List<? extends Expr> outputs, List<Sym> inputs) {
    return of(Lowering.of(outputs, inputs));
  }

  static Kernel of(Program program) {
    return new Interpreted(new Interpreter(program));
  }

  record Interpreted(Interpreter interpreter) implements Kernel {
    @Override
    public void evaluate(double[] in, double[] out) {
      interpreter.evaluate(in, out);
    }
  }
}
