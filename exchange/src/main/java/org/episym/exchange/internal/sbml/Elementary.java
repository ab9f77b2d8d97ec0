package org.episym.exchange.internal.sbml;

import static org.episym.core.internal.expr.Exprs.HALF;
import static org.episym.core.internal.expr.Exprs.ONE;

import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.ASTNode;

/** MathML's functions of one argument, in terms of those that the model language has. */
final class Elementary {
  static final Expr PI = Exprs.number(4).times(Exprs.call(Function.ATAN, ONE));

  private static final int LARGEST_FACTORIAL = 170;

  private Elementary() {}

  static Optional<Expr> apply(ASTNode.Type type, Expr x) {
    return Optional.ofNullable(
        switch (type) {
          case FUNCTION_ABS -> Exprs.call(Function.ABS, x);
          case FUNCTION_FLOOR -> Exprs.call(Function.FLOOR, x);
          case FUNCTION_CEILING -> Exprs.call(Function.FLOOR, x.negate()).negate();
          case FUNCTION_EXP -> exp(x);
          case FUNCTION_LN -> log(x);
          case FUNCTION_SIN -> sin(x);
          case FUNCTION_COS -> cos(x);
          case FUNCTION_TAN -> sin(x).over(cos(x));
          case FUNCTION_COT -> cos(x).over(sin(x));
          case FUNCTION_SEC -> cos(x).pow(-1);
          case FUNCTION_CSC -> sin(x).pow(-1);
          case FUNCTION_SINH -> sinh(x);
          case FUNCTION_COSH -> cosh(x);
          case FUNCTION_TANH -> tanh(x);
          case FUNCTION_COTH -> tanh(x).pow(-1);
          case FUNCTION_SECH -> cosh(x).pow(-1);
          case FUNCTION_CSCH -> sinh(x).pow(-1);
          case FUNCTION_ARCSIN -> arcsin(x);
          case FUNCTION_ARCCOS -> PI.times(HALF).minus(arcsin(x));
          case FUNCTION_ARCTAN -> Exprs.call(Function.ATAN, x);
          case FUNCTION_ARCCOT ->
              Truth.choose(x, Exprs.call(Function.ATAN, x.pow(-1)), PI.times(HALF));
          case FUNCTION_ARCSEC -> PI.times(HALF).minus(arcsin(x.pow(-1)));
          case FUNCTION_ARCCSC -> arcsin(x.pow(-1));
          case FUNCTION_ARCSINH -> arsinh(x);
          case FUNCTION_ARCCOSH -> arcosh(x);
          case FUNCTION_ARCTANH -> artanh(x);
          case FUNCTION_ARCCOTH -> artanh(x.pow(-1));
          case FUNCTION_ARCSECH -> arcosh(x.pow(-1));
          case FUNCTION_ARCCSCH -> arsinh(x.pow(-1));
          case FUNCTION_FACTORIAL -> factorial(x);
          case LOGICAL_NOT -> Truth.not(x);
          default -> null;
        });
  }

  static Expr log(Expr x) {
    return Exprs.call(Function.LOG, x);
  }

  /** The quotient, rounded towards zero. */
  static Expr quotient(Expr dividend, Expr divisor) {
    Expr ratio = dividend.over(divisor);
    return Exprs.call(
        Function.CHOOSE,
        ratio,
        Exprs.call(Function.FLOOR, ratio),
        Exprs.call(Function.FLOOR, ratio.negate()).negate());
  }

  private static Expr exp(Expr x) {
    return Exprs.call(Function.EXP, x);
  }

  private static Expr sin(Expr x) {
    return Exprs.call(Function.SIN, x);
  }

  private static Expr cos(Expr x) {
    return Exprs.call(Function.COS, x);
  }

  private static Expr sinh(Expr x) {
    return exp(x).minus(exp(x.negate())).times(HALF);
  }

  private static Expr cosh(Expr x) {
    return exp(x).plus(exp(x.negate())).times(HALF);
  }

  /** In this form an overflow gives 1, where sinh over cosh would give NaN. */
  private static Expr tanh(Expr x) {
    return ONE.minus(Exprs.number(2).over(exp(x.plus(x)).plus(ONE)));
  }

  /** By the half angle, which stays defined at 1 and -1. */
  private static Expr arcsin(Expr x) {
    Expr halfTangent = x.over(ONE.plus(Exprs.sqrt(ONE.minus(x.pow(2)))));
    return Exprs.number(2).times(Exprs.call(Function.ATAN, halfTangent));
  }

  private static Expr arsinh(Expr x) {
    return log(x.plus(Exprs.sqrt(x.pow(2).plus(ONE))));
  }

  private static Expr arcosh(Expr x) {
    return log(x.plus(Exprs.sqrt(x.pow(2).minus(ONE))));
  }

  private static Expr artanh(Expr x) {
    return log(ONE.plus(x).over(ONE.minus(x))).times(HALF);
  }

  private static @Nullable Expr factorial(Expr x) {
    Expr product = ONE;
    for (int n = 0; n <= LARGEST_FACTORIAL; n++) {
      if (x.equals(Exprs.number(n))) {
        return product;
      }
      product = product.times(Exprs.number(n + 1L));
    }
    return null;
  }
}
