package org.episym.symbolic.internal.algebra;

import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.read.ModelReader;

/** Formulas in the model language, over a file's declarations; other names are positive. */
public final class Sheet {
  private Sheet() {}

  /** A file whose one assumption is this statement. */
  public static Definition assuming(String statement) {
    return ModelReader.parse("test.epi", "assume " + statement + "\n");
  }

  public static Expr expr(String formula) {
    Definition sheet = assuming(formula + " > 0");
    return Elaborator.plain(sheet.scope()).scalar(sheet.assumptions().get(0).operands().get(0));
  }

  /** By convention u and v lie in (0, 1), p above 1, and names that start with z anywhere. */
  public static Range range(Sym symbol) {
    return switch (symbol.name()) {
      case "u", "v" -> new Range(Optional.of(Exprs.ZERO), Optional.of(Exprs.ONE));
      case "p" -> new Range(Optional.of(Exprs.ONE), Optional.empty());
      default -> symbol.name().startsWith("z") ? Range.REAL : Range.POSITIVE;
    };
  }
}
