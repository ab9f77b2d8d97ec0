package org.episym.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** A panel's axes on the page: draws them, and maps data to positions. */
record Frame(Rectangle2D area, ValueAxis x, ValueAxis y) {
  /** An empty plot on these axes, which fills exactly the area. */
  XYPlot plot() {
    XYPlot plot = new XYPlot(null, x, y, null);
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.setBackgroundPaint(null);
    plot.setOutlinePaint(Canvas.INK);
    plot.setOutlineStroke(new BasicStroke(0.8f));
    Color faint = new Color(0xE6E6E6);
    plot.setDomainGridlinePaint(faint);
    plot.setRangeGridlinePaint(faint);
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    return plot;
  }

  void draw(Canvas canvas, XYPlot plot, String xLabel, String yLabel) {
    plot.draw(canvas.graphics(), (Rectangle2D) area.clone(), null, null, null);
    canvas.write(xLabel, area.getCenterX(), area.getMaxY() + 40, Canvas.Anchor.MIDDLE);
    double ticks = widestTick(canvas);
    canvas.write(yLabel, area.getX() - ticks - 18, area.getCenterY(), Canvas.Anchor.UPRIGHT);
  }

  private double widestTick(Canvas canvas) {
    double widest = 0;
    for (Object tick : y.refreshTicks(canvas.graphics(), null, area, RectangleEdge.LEFT)) {
      widest = Math.max(widest, Canvas.width(((Tick) tick).getText()));
    }
    return widest;
  }

  double across(double value) {
    return x.valueToJava2D(value, area, RectangleEdge.BOTTOM);
  }

  double up(double value) {
    return y.valueToJava2D(value, area, RectangleEdge.LEFT);
  }
}
