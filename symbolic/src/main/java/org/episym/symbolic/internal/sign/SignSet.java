package org.episym.symbolic.internal.sign;

import org.episym.symbolic.internal.proof.Fact;

/** The signs that a quantity may have. Bit 0 stands for negative, 1 for zero, 2 for positive. */
enum SignSet {
  NONE(0),
  NEGATIVE(1),
  ZERO(2),
  NON_POSITIVE(3),
  POSITIVE(4),
  NON_ZERO(5),
  NON_NEGATIVE(6),
  ANY(7);

  private static final SignSet[] BY_BITS = values();

  private final int bits;

  SignSet(int bits) {
    this.bits = bits;
  }

  static SignSet of(int signum) {
    return BY_BITS[1 << (signum + 1)];
  }

  static SignSet of(Fact.Sign sign) {
    return valueOf(sign.name());
  }

  boolean has(int signum) {
    return (bits >> (signum + 1) & 1) == 1;
  }

  boolean within(SignSet other) {
    return and(other) == this;
  }

  boolean isStrict() {
    return this == POSITIVE || this == NEGATIVE;
  }

  /** Whether it rules out one of positive and negative. */
  boolean isOneSided() {
    return !NON_ZERO.within(this);
  }

  SignSet and(SignSet other) {
    return BY_BITS[bits & other.bits];
  }

  SignSet or(SignSet other) {
    return BY_BITS[bits | other.bits];
  }

  SignSet complement() {
    return BY_BITS[7 - bits];
  }

  SignSet negate() {
    return BY_BITS[(bits & 2) | (bits >> 2) | (bits & 1) << 2];
  }

  SignSet times(SignSet other) {
    SignSet product = has(1) ? other : NONE;
    product = has(-1) ? product.or(other.negate()) : product;
    return has(0) && other != NONE ? product.or(ZERO) : product;
  }

  SignSet plus(SignSet other) {
    if ((has(1) && other.has(-1)) || (has(-1) && other.has(1))) {
      return ANY;
    }
    return or(other).and(has(0) && other.has(0) ? ANY : NON_ZERO);
  }

  SignSet pow(int exponent) {
    SignSet defined = exponent < 0 ? and(NON_ZERO) : this;
    return exponent % 2 == 0 ? defined.or(defined.negate()).and(NON_NEGATIVE) : defined;
  }
}
