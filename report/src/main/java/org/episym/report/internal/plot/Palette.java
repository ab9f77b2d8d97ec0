package org.episym.report.internal.plot;

import java.awt.Color;

/** Colours that readers with any common colour blindness can tell apart. */
final class Palette {
  /** Okabe and Ito's colours, with two of Tol's in place of their pale yellow. */
  private static final int[] DISTINCT = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x882255, 0x999933
  };

  /** Viridis at equal steps. */
  private static final int[] ORDERED = {
    0x46327E, 0x365C8D, 0x277F8E, 0x1FA187, 0x4AC16D, 0xA0DA39, 0xFDE725
  };

  static final int SIZE = DISTINCT.length;

  private Palette() {}

  static Color distinct(int index) {
    return new Color(DISTINCT[Math.floorMod(index, SIZE)]);
  }

  /** From dark at 0 to light at 1. */
  static Color ordered(double position) {
    double scaled = position * (ORDERED.length - 1);
    int below = Math.min((int) scaled, ORDERED.length - 2);
    float[] mixed = new Color(ORDERED[below]).getRGBColorComponents(null);
    float[] above = new Color(ORDERED[below + 1]).getRGBColorComponents(null);
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] = (float) Math.min(1, mixed[i] + (scaled - below) * (above[i] - mixed[i]));
    }
    return new Color(mixed[0], mixed[1], mixed[2]);
  }
}
