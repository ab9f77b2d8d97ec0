package org.episym.numeric.internal.sensitivity;

/** A parameter that is sampled uniformly between two ends, or uniformly in its logarithm. */
public record Factor(String name, double low, double high, boolean logarithmic) {
  /** The value that lies this share of the way from the low end to the high one. */
  public double at(double share) {
    return logarithmic ? low * Math.pow(high / low, share) : low + share * (high - low);
  }
}
