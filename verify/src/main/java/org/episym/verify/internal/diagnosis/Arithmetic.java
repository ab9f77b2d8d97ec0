package org.episym.verify.internal.diagnosis;

import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;

/** The operations of the language on doubles, forwards and backwards. */
final class Arithmetic {
  private static final Set<String> FUNCTIONS =
      Set.of("sqrt", "exp", "log", "ln", "sin", "cos", "abs", "min", "max");

  private Arithmetic() {}

  static boolean knows(String function) {
    return FUNCTIONS.contains(function);
  }

  /** Whether {@link #of} computes it from its parts. */
  static boolean isComposite(Syntax syntax) {
    return syntax instanceof Syntax.Binary
        || syntax instanceof Syntax.Negation
        || syntax instanceof Syntax.Group
        || (syntax instanceof Syntax.Literal literal && !literal.imaginary())
        || (syntax instanceof Syntax.Apply call && knows(call.function()));
  }

  static double of(Syntax syntax, ToDoubleFunction<Syntax> part) {
    if (syntax instanceof Syntax.Binary binary) {
      return apply(
          binary.operator(), part.applyAsDouble(binary.left()), part.applyAsDouble(binary.right()));
    } else if (syntax instanceof Syntax.Literal literal) {
      return literal.value().doubleValue();
    }
    double x = part.applyAsDouble(syntax.parts().get(0));
    if (!(syntax instanceof Syntax.Apply call)) {
      return syntax instanceof Syntax.Negation ? -x : x;
    }
    return switch (call.function()) {
      case "sqrt" -> Math.sqrt(x);
      case "exp" -> Math.exp(x);
      case "sin" -> Math.sin(x);
      case "cos" -> Math.cos(x);
      case "abs" -> Math.abs(x);
      case "min" -> call.parts().stream().mapToDouble(part).reduce(x, Math::min);
      case "max" -> call.parts().stream().mapToDouble(part).reduce(x, Math::max);
      default -> Math.log(x);
    };
  }

  static double apply(Operator operator, double left, double right) {
    return switch (operator) {
      case PLUS -> left + right;
      case MINUS -> left - right;
      case TIMES -> left * right;
      case DIVIDE -> right == 0 ? Double.NaN : left / right;
      case POWER -> Math.pow(left, right);
    };
  }

  /** What the left operand would have to be for this result; a root keeps the operand's sign. */
  static double left(Operator operator, double result, double left, double right) {
    return switch (operator) {
      case PLUS -> result - right;
      case MINUS -> result + right;
      case TIMES -> result / right;
      case DIVIDE -> result * right;
      case POWER ->
          Math.abs(right % 2) == 1
              ? Math.copySign(Math.pow(Math.abs(result), 1 / right), result)
              : Math.copySign(Math.pow(result, 1 / right), right % 2 == 0 ? left : 1);
    };
  }

  static double right(Operator operator, double result, double left) {
    return switch (operator) {
      case PLUS -> result - left;
      case MINUS -> left - result;
      case TIMES -> result / left;
      case DIVIDE -> left / result;
      case POWER -> Math.log(Math.abs(result)) / Math.log(Math.abs(left));
    };
  }

  /**
   * What an argument would have to be; that of a min or a max is taken to be the one that counts.
   */
  static double argument(String function, double result, double argument) {
    return switch (function) {
      case "sqrt" -> result < 0 ? Double.NaN : result * result;
      case "exp" -> Math.log(result);
      case "log", "ln" -> Math.exp(result);
      case "abs" -> Math.copySign(result, argument);
      case "min", "max" -> result;
      default -> Double.NaN;
    };
  }
}
