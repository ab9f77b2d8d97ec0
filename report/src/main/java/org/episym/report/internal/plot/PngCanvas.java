package org.episym.report.internal.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jfree.chart.ChartUtils;

/** Raster output, fine enough for print. */
final class PngCanvas extends Canvas {
  private static final double PIXELS_PER_POINT = 3;
  private static final double MAX_PIXELS = 16e6;

  private final BufferedImage image;
  private final Graphics2D graphics;

  PngCanvas(int width, int height) {
    double scale = Math.min(PIXELS_PER_POINT, Math.sqrt(MAX_PIXELS / width / height));
    image =
        new BufferedImage(
            (int) (scale * width), (int) (scale * height), BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.scale(scale, scale);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
  }

  @Override
  Graphics2D graphics() {
    return graphics;
  }

  @Override
  void write(Label label, double x, double y, Anchor anchor, float size) {
    Graphics2D pen = (Graphics2D) graphics.create();
    pen.setColor(INK);
    pen.translate(x, y);
    if (anchor == Anchor.UPRIGHT) {
      pen.rotate(-Math.PI / 2);
    }
    double offset =
        switch (anchor) {
          case START -> 0;
          case MIDDLE, UPRIGHT -> -width(label, size) / 2;
          case END -> -width(label, size);
        };
    for (Label.Run run : label.runs()) {
      pen.setFont(font(run, size));
      pen.drawString(run.text(), (float) offset, run.subscript() ? size * Label.SUBSCRIPT_DROP : 0);
      offset += width(run, size);
    }
    pen.dispose();
  }

  byte[] bytes() {
    try {
      return ChartUtils.encodeAsPNG(image);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
