package org.episym.core.internal.model;

import org.episym.core.InputException;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Syntax;

/**
 * The part of an expression's meaning that needs a derivation. The defaults refuse it, as is right
 * in an equation or a value, which the derivations start from.
 */
public interface Quantities {
  Quantities NONE = new Quantities() {};

  /** The value of an {@code @} quantity. */
  default Value derived(Syntax.Derived quantity, Elaborator elaborator) {
    throw refusal(quantity, "@" + quantity.name());
  }

  /** The number of equilibria that {@code count(argument)} stands for. */
  default Expr count(Syntax argument, Elaborator elaborator) {
    throw refusal(argument, "count");
  }

  /**
   * The limit as the symbol tends to a value, which may be plus or minus {@link Exprs#INFINITY}.
   */
  default Expr limit(Syntax.Apply call, Expr expr, Sym symbol, Expr target) {
    throw refusal(call, "limit");
  }

  /** The partial derivative. */
  default Expr derivative(Expr expr, Sym symbol) {
    return Derivative.of(expr, symbol);
  }

  private static InputException refusal(Syntax place, String name) {
    return BadInput.at(
        place.span(),
        "`" + name + "` cannot be used here",
        "It is derived from the model, so it belongs in a claim or in an abbreviation that only claims use.");
  }
}
