package org.episym.symbolic.internal.algebra;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Num;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.number.Rationals;

/** Evaluates a rational expression modulo a prime, at a point drawn from its symbols' names. */
final class Residues {
  private static final BigInteger PRIME = BigInteger.ONE.shiftLeft(61).subtract(BigInteger.ONE);

  /** Up to here a plain power is quicker than setting up a modular one. */
  private static final int BITS_OF_SMALL_EXPONENTS = 4;

  private Residues() {}

  /** Whether the expression is rational and certainly not the zero function. */
  static boolean showNonZero(Expr expr) {
    Map<Expr, BigInteger> values = new HashMap<>();
    BigInteger value = BigInteger.ZERO;
    for (Expr node : Walk.nodes(expr)) {
      Optional<BigInteger> residue =
          residue(node, node.children().stream().map(values::get).toList());
      if (residue.isEmpty()) {
        return false;
      }
      value = residue.get().mod(PRIME);
      values.put(node, value);
    }
    return value.signum() != 0;
  }

  private static Optional<BigInteger> residue(Expr node, List<BigInteger> children) {
    if (node instanceof Num number) {
      return power(number.value().getDenominator().mod(PRIME), BigInteger.ONE.negate())
          .map(number.value().getNumerator()::multiply);
    } else if (node instanceof Pow power) {
      return power.exponent() instanceof Num number && Rationals.isInteger(number.value())
          ? power(children.get(0), number.value().getNumerator())
          : Optional.empty();
    } else if (node instanceof Call || node.equals(Exprs.IMAGINARY_UNIT)) {
      return Optional.empty();
    } else if (node instanceof Sym) {
      return Optional.of(BigInteger.valueOf(node.hashCode()).pow(3));
    }
    return children.stream()
        .reduce(node instanceof Mul ? (a, b) -> a.multiply(b).mod(PRIME) : BigInteger::add);
  }

  private static Optional<BigInteger> power(BigInteger base, BigInteger exponent) {
    if (exponent.signum() > 0 && exponent.bitLength() <= BITS_OF_SMALL_EXPONENTS) {
      return Optional.of(base.pow(exponent.intValue()));
    }
    return base.signum() == 0 && exponent.signum() < 0
        ? Optional.empty()
        : Optional.of(base.equals(BigInteger.ONE) ? base : base.modPow(exponent, PRIME));
  }
}
