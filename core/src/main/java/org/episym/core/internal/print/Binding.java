package org.episym.core.internal.print;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;

/** How tightly a piece of syntax holds together, from the loosest. */
public enum Binding {
  SUM,
  NEGATION,
  PRODUCT,
  POWER,
  ATOM;

  public static Binding of(Syntax syntax) {
    if (syntax instanceof Syntax.Binary binary) {
      return of(binary.operator());
    }
    boolean minus =
        syntax instanceof Syntax.Negation
            || (syntax instanceof Syntax.Literal literal && literal.value().signum() < 0);
    return minus ? NEGATION : ATOM;
  }

  public static Binding of(Operator operator) {
    return switch (operator) {
      case PLUS, MINUS -> SUM;
      case TIMES, DIVIDE -> PRODUCT;
      case POWER -> POWER;
    };
  }

  public boolean looserThan(Binding other) {
    return compareTo(other) < 0;
  }

  /**
   * The operations down the left side of a sum or product, first to last. A long sum nests as deep
   * as it has terms, so it is walked in a loop.
   */
  static List<Syntax.Binary> chain(Syntax.Binary last, Operator... operators) {
    List<Operator> members = List.of(operators);
    List<Syntax.Binary> steps = new ArrayList<>();
    Syntax next = last;
    while (next instanceof Syntax.Binary step && members.contains(step.operator())) {
      steps.add(step);
      next = step.left();
    }
    Collections.reverse(steps);
    return steps;
  }
}
