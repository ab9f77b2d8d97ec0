package org.episym.verify.internal.diagnosis;

import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.syntax.Quantity;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.jspecify.annotations.Nullable;

/** Makes the syntax that a repair adds. It has no place in any source. */
final class Build {
  static final Syntax ONE = number(1);
  static final Syntax TWO = number(2);

  private Build() {}

  static boolean isFresh(Syntax syntax) {
    return syntax.span().equals(Layout.NOWHERE);
  }

  static Syntax number(long value) {
    return value < 0 ? minus(number(-value)) : number(BigDecimal.valueOf(value));
  }

  static Syntax number(BigDecimal value) {
    return value.signum() < 0
        ? minus(number(value.negate()))
        : new Syntax.Literal(value, false, Layout.NOWHERE);
  }

  static Syntax.Name name(String name) {
    return new Syntax.Name(name, Layout.NOWHERE);
  }

  static Syntax minus(Syntax operand) {
    return new Syntax.Negation(operand, Layout.NOWHERE);
  }

  static Syntax binary(Operator operator, Syntax left, Syntax right) {
    return new Syntax.Binary(operator, left, right, Layout.NOWHERE);
  }

  static Syntax call(String function, List<Syntax> arguments) {
    return new Syntax.Apply(function, arguments, Layout.NOWHERE);
  }

  static Syntax list(List<Syntax> items) {
    return new Syntax.Listing(items, Layout.NOWHERE);
  }

  static Syntax group(Syntax inner) {
    return new Syntax.Group(inner, false, Layout.NOWHERE);
  }

  /** The opposite, by the shortest way. */
  static Syntax negated(Syntax syntax) {
    return syntax instanceof Syntax.Negation negation ? negation.operand() : minus(syntax);
  }

  static boolean is(@Nullable Syntax syntax, Operator... operators) {
    return syntax instanceof Syntax.Binary binary
        && ArrayUtils.contains(operators, binary.operator());
  }

  static boolean isSum(@Nullable Syntax syntax) {
    return is(syntax, Operator.PLUS, Operator.MINUS);
  }

  static boolean isR0(Syntax syntax) {
    return syntax instanceof Syntax.Derived quantity && quantity.is(Quantity.R0);
  }
}
