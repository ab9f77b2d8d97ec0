package org.episym.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.geom.Rectangle2D;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;

/** Horizontal bars with their intervals. Category i is centred on the ordinate -i. */
record BarsPainter(Panel.Bars panel) implements Painter {
  private static final double FILLED = 0.72;

  @Override
  public double leftMargin() {
    return 24 + panel.categories().stream().mapToDouble(Canvas::width).max().orElse(0);
  }

  @Override
  public double height() {
    return panel.categories().size() * (11.0 + 8 * panel.sets().size());
  }

  @Override
  public Legend legend() {
    return new Legend(
        IntStream.range(0, panel.sets().size())
            .mapToObj(
                i ->
                    new Legend.Entry(
                        panel.sets().get(i).label(), Palette.distinct(i), Legend.swatch(11)))
            .filter(entry -> !entry.label().isEmpty())
            .toList());
  }

  @Override
  public void paint(Canvas canvas, Rectangle2D area) {
    DoubleStream ends =
        panel.sets().stream()
            .flatMap(set -> set.bars().stream())
            .flatMapToDouble(bar -> DoubleStream.of(0, bar.value(), bar.low(), bar.high()));
    double bottom = 0.4 - Math.max(1, panel.categories().size());
    ValueAxis rows = Scales.of(Axis.linear(""), DoubleStream.of(bottom, 0.6), false);
    rows.setVisible(false);
    Frame frame = new Frame(area, Scales.of(Axis.linear(""), ends, true), rows);
    XYPlot plot = frame.plot();
    plot.setRenderer(new XYLineAndShapeRenderer());
    plot.setRangeGridlinesVisible(false);
    double thickness = FILLED / panel.sets().size();
    for (int row = 0; row < panel.categories().size(); row++) {
      for (int set = 0; set < panel.sets().size(); set++) {
        double top = FILLED / 2 - row - set * thickness;
        bar(plot, panel.sets().get(set).bars().get(row), set, top, thickness);
      }
      canvas.write(
          panel.categories().get(row), area.getX() - 8, frame.up(-row) + 4, Canvas.Anchor.END);
    }
    rule(plot, 0, bottom, 0, 0.6);
    frame.draw(canvas, plot, panel.quantity(), "");
  }

  private static void bar(XYPlot plot, Panel.Bar bar, int set, double top, double thickness) {
    if (Double.isFinite(bar.value())) {
      plot.addAnnotation(
          new XYBoxAnnotation(
              Math.min(0, bar.value()),
              top - thickness,
              Math.max(0, bar.value()),
              top,
              null,
              null,
              Palette.distinct(set)));
    }
    if (bar.low() < bar.high() && Double.isFinite(bar.high() - bar.low())) {
      double middle = top - thickness / 2;
      rule(plot, bar.low(), middle, bar.high(), middle);
      rule(plot, bar.low(), middle - thickness / 4, bar.low(), middle + thickness / 4);
      rule(plot, bar.high(), middle - thickness / 4, bar.high(), middle + thickness / 4);
    }
  }

  private static void rule(XYPlot plot, double x1, double y1, double x2, double y2) {
    plot.addAnnotation(new XYLineAnnotation(x1, y1, x2, y2, new BasicStroke(1), Canvas.INK));
  }
}
