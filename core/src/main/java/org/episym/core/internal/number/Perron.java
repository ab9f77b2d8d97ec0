package org.episym.core.internal.number;

import java.util.List;
import org.episym.core.internal.work.Underivable;

/** The Perron root of F V^-1 and its derivative. Matrices come by rows, one after the other. */
public final class Perron {
  private Perron() {}

  static Real root(List<Real> matrices, int digits) {
    throw new Underivable("no method for " + matrices.size() + " entries at " + digits + " digits");
  }

  static Real slope(List<Real> matrices, int digits) {
    return root(matrices, digits);
  }

  public static double root(double[] matrices) {
    throw new Underivable("no method for " + matrices.length + " entries");
  }

  public static double slope(double[] matrices) {
    return root(matrices);
  }
}
