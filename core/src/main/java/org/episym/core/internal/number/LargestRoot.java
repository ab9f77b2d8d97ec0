package org.episym.core.internal.number;

import java.util.List;
import org.episym.core.internal.work.Underivable;

/** The largest real root of c0 + c1 x + ... + cn x^n. */
public final class LargestRoot {
  private LargestRoot() {}

  static Real of(List<Real> coefficients, int digits) {
    throw new Underivable(
        "no method for " + coefficients.size() + " entries at " + digits + " digits");
  }

  public static double of(double[] coefficients) {
    throw new Underivable("no method for " + coefficients.length + " entries");
  }
}
