package org.episym.verify.internal.diagnosis;

import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * A part of a printed formula, with what surrounds it.
 *
 * @param let the abbreviation in whose definition it stands; empty in the claim itself
 * @param whole whether only products lie between it and its side, so that its sign is the side's
 * @param penalty what makes a slip less likely here
 */
record Site(Syntax syntax, @Nullable Syntax parent, String let, boolean whole, double penalty) {
  private static final double IN_ABBREVIATION = 0.9;

  static Site root(Syntax side, double penalty) {
    return new Site(side, null, "", true, penalty);
  }

  Site part(Syntax part) {
    boolean factor =
        syntax instanceof Syntax.Group
            || syntax instanceof Syntax.Negation
            || Build.is(syntax, Operator.TIMES, Operator.DIVIDE);
    return new Site(part, /* parent= */ syntax, let, whole && factor, penalty);
  }

  /** The definition of the abbreviation that stands here. */
  Site body(Syntax body) {
    return new Site(
        body, null, Text.of(syntax), whole, penalty + (let.isEmpty() ? IN_ABBREVIATION : 0.1));
  }

  boolean isLeftOf(Operator... operators) {
    return parent instanceof Syntax.Binary binary
        && Build.is(binary, operators)
        && binary.left() == syntax;
  }

  boolean isRightOf(Operator... operators) {
    return parent instanceof Syntax.Binary binary
        && Build.is(binary, operators)
        && binary.right() == syntax;
  }

  /** Whether it is all that a side, a bracket, an entry or an argument holds. */
  boolean standsAlone() {
    return !(parent instanceof Syntax.Binary || parent instanceof Syntax.Negation)
        || isRightOf(Operator.POWER)
        || (Build.isSum(syntax) && !isLeftOf(Operator.PLUS, Operator.MINUS));
  }
}
