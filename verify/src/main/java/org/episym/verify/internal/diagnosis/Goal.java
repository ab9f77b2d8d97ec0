package org.episym.verify.internal.diagnosis;

import java.util.List;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.episym.core.internal.syntax.Trees;
import org.episym.verify.internal.claim.Sides;

/**
 * Two sides that a repair is to make equal, entry by entry.
 *
 * @param outer edits around the whole printed side that this goal presupposes, innermost first
 */
record Goal(Site derived, Site printed, List<Edit> outer) {
  private static final double OTHER_SIDE = 0.35;

  static Goal of(Sides sides, Leaves leaves) {
    Syntax derived = sides.derived();
    boolean fixed =
        isQuantity(leaves.body(derived.bare()).orElse(derived))
            || Trees.parts(derived).stream().allMatch(Arithmetic::isComposite);
    return new Goal(
        Site.root(derived, fixed ? Double.POSITIVE_INFINITY : OTHER_SIDE),
        Site.root(sides.printed(), 0),
        List.of());
  }

  /** Whether a side is nothing but a derived quantity or a derivative. */
  static boolean isQuantity(Syntax side) {
    Syntax bare = side.bare() instanceof Syntax.Negation minus ? minus.operand() : side.bare();
    return (bare instanceof Syntax.Derived || bare instanceof Syntax.Apply)
        && !Arithmetic.isComposite(bare);
  }

  /** The printed side against something that stands in no text. */
  static Goal towards(Syntax target, Syntax printed, List<Edit> outer) {
    return new Goal(Site.root(target, Double.POSITIVE_INFINITY), Site.root(printed, 0), outer);
  }

  /** The same, supposing that the overall sign is wrong as well. */
  Goal negated(Leaves leaves) {
    Syntax side = printed.syntax();
    Syntax target =
        leaves.standIn(leaves.formulas(derived.syntax()).stream().map(Expr::negate).toList());
    Edit sign = new Edit(printed, Build.minus(side), 1.3, () -> Edits.overallSign(side));
    return towards(target, side, Stream.concat(Stream.of(sign), outer.stream()).toList());
  }

  /** The printed side with a correction added. */
  static Edit adding(Site printed, Expr correction, double cost, Slip slip) {
    boolean minus = Exprs.coefficient(correction).signum() < 0;
    Syntax term = Layout.of(minus ? correction.negate() : correction);
    return new Edit(
        printed,
        Build.binary(minus ? Operator.MINUS : Operator.PLUS, printed.syntax(), term),
        cost,
        () -> slip);
  }
}
