package org.episym.report.internal.document;

import org.episym.core.internal.work.Underivable;
import org.episym.report.internal.plot.Figure;
import org.episym.report.internal.plot.Plots;

/** Something that can be drawn; drawing is {@link Underivable} on a machine without fonts. */
public interface Picture {
  String svg();

  byte[] png();

  static Picture of(Figure figure) {
    return new Picture() {
      @Override
      public String svg() {
        return Plots.svg(figure);
      }

      @Override
      public byte[] png() {
        return Plots.png(figure);
      }
    };
  }
}
