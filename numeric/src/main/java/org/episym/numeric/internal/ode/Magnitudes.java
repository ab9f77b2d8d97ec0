package org.episym.numeric.internal.ode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;

/**
 * The size that an expression would have if nothing cancelled; its rounding error scales with it.
 */
public final class Magnitudes {
  private Magnitudes() {}

  public static List<Expr> of(List<Expr> exprs) {
    Map<Expr, Expr> sizes = new HashMap<>();
    for (Expr node : Walk.nodes(exprs)) {
      sizes.put(node, of(node, node.children().stream().map(sizes::get).toList()));
    }
    return exprs.stream().map(sizes::get).toList();
  }

  private static Expr of(Expr node, List<Expr> children) {
    if (node instanceof Add || node instanceof Named) {
      return Exprs.sum(children);
    } else if (node instanceof Mul) {
      return Exprs.product(children);
    }
    Expr size = Exprs.call(Function.ABS, node);
    if (!(node instanceof Call call)) {
      return size;
    }
    return switch (call.function()) {
      case LOG, SIN, COS -> size.plus(Exprs.ONE);
      case ABS -> children.get(0);
      case MIN, MAX -> ofTaken(call, children);
      case CHOOSE ->
          Exprs.call(Function.CHOOSE, call.children().get(0), children.get(1), children.get(2));
      default -> size;
    };
  }

  private static Expr ofTaken(Call extremum, List<Expr> sizes) {
    Expr size = sizes.get(0);
    for (int i = 1; i < sizes.size(); i++) {
      Expr distance = Exprs.call(Function.ABS, extremum.children().get(i).minus(extremum));
      size = Exprs.call(Function.CHOOSE, distance, size, sizes.get(i));
    }
    return size;
  }
}
