package org.episym.verify.internal.diagnosis;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;

/** Short forms of how two formulas differ, in the abbreviations that they already use. */
final class Tidied {
  private static final long STEPS = 200_000;

  private Tidied() {}

  static Expr difference(Expr one, Expr other) {
    return shortest(one.minus(other));
  }

  static Expr ratio(Expr one, Expr other) {
    return shortest(one.over(other));
  }

  private static Expr shortest(Expr expr) {
    Map<Sym, Expr> names = new LinkedHashMap<>();
    Expr closed = close(expr, names, new HashMap<>());
    Substitution reopened = Substitution.of(names);
    return Stream.of(
            Optional.of(expr),
            Work.attempt(STEPS, () -> reopened.apply(Algebra.factor(closed))),
            Work.attempt(STEPS, () -> reopened.apply(Algebra.expand(closed))),
            Work.attempt(STEPS, () -> Algebra.factor(expr)))
        .flatMap(Optional::stream)
        .min(Comparator.comparingInt(form -> form.isZero() ? 0 : Walk.printedSize(form)))
        .orElseThrow();
  }

  /** Puts a symbol in the place of each abbreviation, which algebra would open. */
  private static Expr close(Expr expr, Map<Sym, Expr> names, Map<Expr, Expr> done) {
    Expr known = done.get(expr);
    if (known == null && expr instanceof Named) {
      Sym symbol = new Sym("name" + names.size(), Sym.Kind.INTERNAL);
      names.put(symbol, expr);
      known = symbol;
    } else if (known == null) {
      known =
          Exprs.rebuild(
              expr, expr.children().stream().map(child -> close(child, names, done)).toList());
    }
    done.put(expr, known);
    return known;
  }
}
