package org.episym.core.internal.print;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Numbers for the reader. */
public final class Numbers {
  private static final MathContext SHOWN = new MathContext(6);
  private static final int SMALLEST_PLAIN_EXPONENT = -4;
  private static final int MOST_PLAIN_ZEROS = 6;

  private Numbers() {}

  /** Six significant digits, as {@code 2.99805}, {@code 1306142} or {@code 1.5e-7}. */
  public static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
    }
    return text(rounded(value));
  }

  /** Every digit that the number holds, and no other. */
  public static String text(BigDecimal value) {
    if (plain(value)) {
      return value.toPlainString();
    }
    return mantissa(value) + "e" + exponent(value);
  }

  /** As {@link #text(double)}, with a power of ten written out. */
  public static String latex(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "\\text{undefined}" : value > 0 ? "\\infty" : "-\\infty";
    }
    return latex(rounded(value));
  }

  public static String latex(BigDecimal value) {
    if (plain(value)) {
      return value.toPlainString();
    }
    String mantissa = mantissa(value);
    return (mantissa.equals("1") ? "" : mantissa + " \\times ") + "10^{" + exponent(value) + "}";
  }

  /** The decimal that equals a fraction, if there is one. */
  public static Optional<BigDecimal> exact(BigFraction value) {
    BigInteger bottom = value.getDenominator();
    if (BigInteger.TEN.modPow(BigInteger.valueOf(bottom.bitLength()), bottom).signum() != 0) {
      return Optional.empty();
    }
    return Optional.of(
        compact(new BigDecimal(value.getNumerator()).divide(new BigDecimal(bottom))));
  }

  /** Drops trailing zeros after the point, and a long run of them before it. */
  static BigDecimal compact(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    return stripped.scale() < 0 && stripped.scale() >= -MOST_PLAIN_ZEROS
        ? stripped.setScale(0)
        : stripped;
  }

  /** Whole digits are never replaced by zeros: 1306142 is no longer than 1306140. */
  private static BigDecimal rounded(double value) {
    BigDecimal exact = BigDecimal.valueOf(value);
    double size = Math.abs(value);
    if (size >= 1e9) {
      return exact.round(SHOWN).stripTrailingZeros();
    }
    return compact(size >= 1e6 ? exact.setScale(0, RoundingMode.HALF_UP) : exact.round(SHOWN));
  }

  static boolean plain(BigDecimal value) {
    return value.signum() == 0
        || (value.scale() >= 0 && exponent(value) >= SMALLEST_PLAIN_EXPONENT);
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }

  private static String mantissa(BigDecimal value) {
    return new BigDecimal(value.unscaledValue(), value.precision() - 1).toPlainString();
  }
}
