package org.episym.report.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** A key to a panel's marks. It stands outside the axes, so it never covers data. */
record Legend(List<Entry> entries) {
  /** A label, and its mark centred on the origin. */
  record Entry(String label, Color colour, Shape mark) {}

  static final Legend NONE = new Legend(List.of());
  static final double MARK_WIDTH = 26;
  private static final double GAP = 14;
  private static final double LINE = 19;
  private static final int ROWS = 16;

  double width() {
    return columnWidth() * Math.ceil(entries.size() / (double) ROWS);
  }

  private double columnWidth() {
    double text = entries.stream().mapToDouble(e -> Canvas.width(e.label())).max().orElse(0);
    return GAP + MARK_WIDTH + 6 + text;
  }

  /** What a reader sees of it, by which two legends count as the same. */
  List<String> key() {
    return entries.stream().map(e -> e.label() + e.colour() + e.mark().getBounds2D()).toList();
  }

  void draw(Canvas canvas, double left, double top) {
    for (int i = 0; i < entries.size(); i++) {
      int column = i / ROWS;
      draw(
          canvas,
          entries.get(i),
          left + GAP + column * columnWidth(),
          top + (i % ROWS + 0.5) * LINE);
    }
  }

  private int columnsAcross(double width) {
    return Math.max(1, Math.min(entries.size(), (int) (width / columnWidth())));
  }

  double heightAcross(double width) {
    return LINE * Math.ceil(entries.size() / (double) columnsAcross(width));
  }

  /** In rows, centred on a page of this width. */
  void drawAcross(Canvas canvas, double width, double top) {
    int columns = columnsAcross(width);
    double left = (width - columns * columnWidth() + GAP) / 2;
    for (int i = 0; i < entries.size(); i++) {
      int row = i / columns;
      draw(canvas, entries.get(i), left + (i % columns) * columnWidth(), top + (row + 0.5) * LINE);
    }
  }

  private static void draw(Canvas canvas, Entry entry, double x, double y) {
    Graphics2D graphics = canvas.graphics();
    graphics.setColor(entry.colour());
    graphics.fill(
        AffineTransform.getTranslateInstance(x + MARK_WIDTH / 2, y)
            .createTransformedShape(entry.mark()));
    canvas.write(entry.label(), x + MARK_WIDTH + 6, y + 4.5, Canvas.Anchor.START);
  }

  static Shape line(Stroke stroke) {
    return stroke.createStrokedShape(new Line2D.Double(-MARK_WIDTH / 2, 0, MARK_WIDTH / 2, 0));
  }

  static Shape swatch(double height) {
    return new Rectangle2D.Double(-9, -height / 2, 18, height);
  }
}
