package org.episym.symbolic.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.work.Work;

/** Rewrites of the expression graph that reach further than a substitution for symbols. */
public final class Walks {
  private Walks() {}

  /** Replaces the outermost nodes that are keys of the map, which also records the work done. */
  public static Expr replace(Expr expr, Map<Expr, Expr> replaced) {
    Expr result = replaced.get(expr);
    if (result == null) {
      Work.spend(1);
      List<Expr> children = new ArrayList<>();
      for (Expr child : expr.children()) {
        children.add(replace(child, replaced));
      }
      result = Exprs.rebuild(expr, children);
      replaced.put(expr, result);
    }
    return result;
  }
}
