package org.episym.numeric.internal.sensitivity;

/** An estimate with its 95% confidence interval. */
public record Index(double value, double low, double high) {
  /** The quantile at which a two-sided 95% interval ends. */
  static final double UPPER_QUANTILE = 0.975;
}
