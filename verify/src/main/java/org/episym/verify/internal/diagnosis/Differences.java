package org.episym.verify.internal.diagnosis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.algebra.Algebra;

/** Says how two formulas differ, where no slip or two explain it. */
final class Differences {
  private static final long STEPS = 200_000;
  private static final int MOST_TERMS = 8;
  private static final int LONGEST = 60;

  private Differences() {}

  /** Their ratio, or the terms that only one has; empty if that is no shorter than the two are. */
  static Optional<String> of(Expr derived, Expr printed) {
    Expr difference = Tidied.difference(derived, printed);
    int size = Walk.printedSize(difference);
    if (!printed.isZero() && !derived.isZero()) {
      Expr ratio = Tidied.ratio(derived, printed);
      if (Walk.printedSize(ratio) < Math.min(size, Walk.printedSize(printed))) {
        return Optional.of("the derived formula is the printed one times `" + Text.of(ratio) + "`");
      }
    }
    if (difference.isZero()
        || size > Math.min(LONGEST, Walk.printedSize(derived) + Walk.printedSize(printed) - 1)) {
      return Optional.empty();
    }
    List<Expr> terms =
        Exprs.terms(
            expanded(difference)
                .filter(
                    sum ->
                        Exprs.terms(sum).size() <= MOST_TERMS && Walk.printedSize(sum) <= LONGEST)
                .orElse(difference));
    Set<Expr> own = new HashSet<>(Exprs.terms(printed));
    expanded(printed).ifPresent(sum -> own.addAll(Exprs.terms(sum)));
    Expr extra = Exprs.sum(terms.stream().map(Expr::negate).filter(own::contains).toList());
    Expr missing = Exprs.sum(terms.stream().filter(term -> !own.contains(term.negate())).toList());
    if (extra.equals(printed)) {
      return Optional.empty();
    }
    List<String> parts = new ArrayList<>();
    if (!extra.isZero()) {
      parts.add("has `" + Text.of(extra) + "`, which does not belong");
    }
    if (!missing.isZero()) {
      parts.add("lacks `" + Text.of(missing) + "`");
    }
    return Optional.of("the terms differ: the printed formula " + String.join(", and ", parts));
  }

  private static Optional<Expr> expanded(Expr expr) {
    return Work.attempt(STEPS, () -> Algebra.expand(expr));
  }
}
