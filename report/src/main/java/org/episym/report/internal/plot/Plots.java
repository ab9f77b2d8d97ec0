package org.episym.report.internal.plot;

import org.episym.core.internal.work.Underivable;

/** Draws figures without a display. On one machine, the same figure gives the same bytes. */
public final class Plots {
  private Plots() {}

  /** An {@code svg} element, which serves as a file or inside an HTML page. */
  public static String svg(Figure figure) {
    Layout layout = layout(figure);
    SvgCanvas canvas = new SvgCanvas(layout.width(), layout.height());
    layout.draw(canvas);
    return canvas.document();
  }

  public static byte[] png(Figure figure) {
    Layout layout = layout(figure);
    PngCanvas canvas = new PngCanvas(layout.width(), layout.height());
    layout.draw(canvas);
    return canvas.bytes();
  }

  private static Layout layout(Figure figure) {
    System.setProperty("java.awt.headless", "true");
    try {
      Canvas.width("0");
    } catch (LinkageError | InternalError | RuntimeException e) {
      // Which of these the JDK throws depends on whether fonts or their libraries are missing.
      throw new Underivable(
          "plots need a font, and Java found none on this machine; install fontconfig and a font"
              + " (on Debian or Ubuntu: apt install fontconfig fonts-dejavu-core libharfbuzz0b)");
    }
    return new Layout(figure);
  }
}
