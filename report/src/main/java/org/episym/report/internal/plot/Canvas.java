package org.episym.report.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;

/** A page to draw on, measured in points. */
abstract class Canvas {
  static final float TEXT = 13;
  static final float TITLE = 14;
  static final Color INK = new Color(0x222222);

  private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

  /** Which part of a label stands at its position; {@code UPRIGHT} is centred and reads upwards. */
  enum Anchor {
    START,
    MIDDLE,
    END,
    UPRIGHT
  }

  abstract Graphics2D graphics();

  /** Writes a label with its baseline at this position. */
  abstract void write(Label label, double x, double y, Anchor anchor, float size);

  final void write(String text, double x, double y, Anchor anchor) {
    write(Label.of(text), x, y, anchor, TEXT);
  }

  static Font font(float size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(size);
  }

  static Font font(Label.Run run, float size) {
    return font(run.subscript() ? size * Label.SUBSCRIPT_SCALE : size);
  }

  static double width(Label.Run run, float size) {
    return font(run, size).getStringBounds(run.text(), MEASURE).getWidth();
  }

  static double width(Label label, float size) {
    return label.runs().stream().mapToDouble(run -> width(run, size)).sum();
  }

  static double width(String text) {
    return width(Label.of(text), TEXT);
  }
}
