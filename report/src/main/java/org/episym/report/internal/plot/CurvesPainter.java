package org.episym.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.DefaultXYDataset;

/** Lines and marked points. */
final class CurvesPainter implements Painter {
  private static final List<Shape> MARKERS =
      List.of(
          new Ellipse2D.Double(-4, -4, 8, 8),
          new Rectangle2D.Double(-3.7, -3.7, 7.4, 7.4),
          ShapeUtils.createUpTriangle(4.8f),
          ShapeUtils.createDiamond(5),
          ShapeUtils.createDownTriangle(4.8f));

  private final Panel.Curves panel;
  private final List<String> labels;
  private final List<String> markerLabels;

  /** The series of the whole figure fix the colours and markers. */
  CurvesPainter(Panel.Curves panel, List<Series> all) {
    this.panel = panel;
    labels = all.stream().map(Series::label).distinct().toList();
    markerLabels =
        all.stream().filter(CurvesPainter::marked).map(Series::label).distinct().toList();
  }

  @Override
  public Legend legend() {
    Map<String, Legend.Entry> entries = new LinkedHashMap<>();
    for (Series series : panel.series()) {
      if (!series.label().isEmpty() && series.size() > 0) {
        Shape mark = marked(series) ? marker(series) : Legend.line(stroke(series));
        entries.putIfAbsent(series.label(), new Legend.Entry(series.label(), colour(series), mark));
      }
    }
    return new Legend(List.copyOf(entries.values()));
  }

  @Override
  public void paint(Canvas canvas, Rectangle2D area) {
    List<Series> all =
        panel.series().stream().sorted(Comparator.comparing(CurvesPainter::marked)).toList();
    List<double[][]> data = all.stream().map(this::visible).toList();
    Frame frame =
        new Frame(
            area,
            Scales.of(panel.x(), data.stream().flatMapToDouble(d -> Arrays.stream(d[0])), false),
            Scales.of(panel.y(), data.stream().flatMapToDouble(d -> Arrays.stream(d[1])), true));
    XYPlot plot = frame.plot();
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    for (int i = 0; i < all.size(); i++) {
      DefaultXYDataset dataset = new DefaultXYDataset();
      dataset.addSeries(i, data.get(i));
      plot.setDataset(i, dataset);
      plot.setRenderer(i, renderer(all.get(i)));
    }
    frame.draw(canvas, plot, panel.x().label(), panel.y().label());
  }

  private double[][] visible(Series series) {
    double[][] data = new double[2][series.size()];
    for (int i = 0; i < series.size(); i++) {
      boolean shown = panel.x().shows(series.x(i)) && panel.y().shows(series.y(i));
      data[0][i] = shown ? series.x(i) : Double.NaN;
      data[1][i] = shown ? series.y(i) : Double.NaN;
    }
    return data;
  }

  private XYLineAndShapeRenderer renderer(Series series) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(!marked(series), marked(series));
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesPaint(0, colour(series));
    renderer.setSeriesStroke(0, stroke(series));
    renderer.setDrawOutlines(false);
    if (marked(series)) {
      renderer.setSeriesShape(0, marker(series));
    }
    return renderer;
  }

  private static boolean marked(Series series) {
    return series.style() == Series.Style.POINTS;
  }

  /** Past the palette's end, colours run from dark to light so that none is used twice. */
  private Color colour(Series series) {
    int index = labels.indexOf(series.label());
    if (series.colour().isEmpty() && labels.size() > Palette.SIZE) {
      return Palette.ordered(0.95 * index / (labels.size() - 1));
    }
    return Palette.distinct(series.colour().orElse(index));
  }

  private Shape marker(Series series) {
    return MARKERS.get(markerLabels.indexOf(series.label()) % MARKERS.size());
  }

  private static Stroke stroke(Series series) {
    float[] dashes =
        switch (series.style()) {
          case SOLID, POINTS -> null;
          case DASHED -> new float[] {6, 4};
          case DOTTED -> new float[] {1.8f, 2.6f};
        };
    return new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }
}
