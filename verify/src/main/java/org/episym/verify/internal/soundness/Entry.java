package org.episym.verify.internal.soundness;

import java.util.Collections;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.print.Text;

/**
 * One term of a state's equation, with its brackets multiplied out.
 *
 * @param size the term without its sign, as it was written
 * @param monomial its factors that hold states, with abbreviations opened
 * @param carriers the states in its numerator
 * @param constants the parameters in its other factors
 * @param partial whether it comes from a bracket with both signs, such as the remainder N - I
 */
record Entry(
    Sym state,
    Direction direction,
    Expr size,
    Expr monomial,
    Set<Sym> carriers,
    Set<Sym> constants,
    boolean partial) {

  /** A term whose sign depends on the values is {@code EITHER}, and is never accused. */
  enum Direction {
    GAIN,
    LOSS,
    EITHER
  }

  boolean isLoss() {
    return direction == Direction.LOSS;
  }

  boolean isGain() {
    return direction == Direction.GAIN;
  }

  /** Whether it is proportional to its own state, and so stops when that is empty. */
  boolean isPerCapita() {
    return Exprs.factors(monomial).stream()
        .anyMatch(
            factor ->
                Exprs.base(factor).equals(state)
                    && Exprs.coefficient(Exprs.exponent(factor)).signum() > 0);
  }

  boolean isContact() {
    return carriers.size() > 1;
  }

  boolean sharesConstant(Entry other) {
    return !Collections.disjoint(constants, other.constants);
  }

  /** The term for a message. */
  String quoted() {
    return "`" + StringUtils.abbreviate(Text.of(size), 80) + "`";
  }
}
