package org.episym.numeric.internal.continuation;

import java.util.Arrays;

/**
 * Measures each state against its own size, so that one which spans many decades is followed
 * through all of them, and far below its largest value against a floor, so that it can reach zero.
 */
final class Units {
  private static final double FLOOR = 1e-5;

  private final double[] largest;
  private final Interval range;

  Units(int states, Interval range) {
    this.largest = new double[states];
    this.range = range;
  }

  Units copy() {
    Units copy = new Units(largest.length, range);
    copy.note(largest);
    return copy;
  }

  void note(double[] position) {
    Arrays.setAll(largest, i -> Math.max(largest[i], Math.abs(position[i])));
  }

  /** The largest value that a state has had, or any state if this one has had none to speak of. */
  double size(int state) {
    double overall = Arrays.stream(largest).max().orElse(0);
    return largest[state] > 1e-14 * overall ? largest[state] : overall > 0 ? overall : 1;
  }

  double[] at(double[] position) {
    int n = largest.length;
    double[] units = new double[n + 1];
    Arrays.setAll(
        units,
        i ->
            i < n
                ? Math.abs(position[i]) + FLOOR * size(i)
                : Math.min(range.width(), Math.abs(position[n]) + 1e-3 * range.width()));
    return units;
  }
}
