package org.episym.report.internal.plot;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Places a figure's panels in a grid, each with its title. A legend that several share goes on top.
 */
final class Layout {
  private static final double TITLE_ROOM = 30;
  private static final double BELOW = 54;
  private static final double EDGE = 10;

  private final Figure figure;
  private final List<Painter> painters;
  private final Legend shared;
  private final int columns;
  private final double axesWidth;
  private final double axesHeight;

  Layout(Figure figure) {
    this.figure = figure;
    List<Series> series =
        figure.panels().stream()
            .flatMap(
                p -> p instanceof Panel.Curves curves ? curves.series().stream() : Stream.empty())
            .toList();
    painters = figure.panels().stream().map(panel -> painter(panel, series)).toList();
    List<Legend> legends = painters.stream().map(Painter::legend).toList();
    List<List<String>> keys = legends.stream().map(Legend::key).toList();
    shared =
        legends.stream()
            .filter(
                legend ->
                    !legend.entries().isEmpty() && Collections.frequency(keys, legend.key()) > 1)
            .findFirst()
            .orElse(Legend.NONE);
    int count = painters.size();
    columns = count == 1 ? 1 : count <= 8 ? 2 : 3;
    axesWidth = Math.max(count == 1 ? 480 : 360, widestCaption());
    axesHeight =
        Math.max(
            count == 1 ? 320 : 260, painters.stream().mapToDouble(Painter::height).max().orElse(0));
  }

  private static Painter painter(Panel panel, List<Series> series) {
    if (panel instanceof Panel.Curves curves) {
      return new CurvesPainter(curves, series);
    }
    return panel instanceof Panel.Bars bars
        ? new BarsPainter(bars)
        : new ContoursPainter((Panel.Contours) panel);
  }

  private double widestCaption() {
    return figure.panels().stream()
        .mapToDouble(panel -> Canvas.width(Label.of(panel.title()), Canvas.TITLE) - 40)
        .max()
        .orElse(0);
  }

  int width() {
    double panels = IntStream.range(0, columns).mapToDouble(this::columnWidth).sum();
    double title = Canvas.width(Label.of(figure.title()), Canvas.TITLE + 1) + 2 * EDGE;
    return (int) Math.ceil(Math.max(panels, title));
  }

  int height() {
    return (int) Math.ceil(top() + Math.ceil(painters.size() / (double) columns) * rowHeight());
  }

  void draw(Canvas canvas) {
    canvas.graphics().setColor(Color.WHITE);
    canvas.graphics().fill(new Rectangle2D.Double(0, 0, width(), height()));
    canvas.write(
        Label.of(figure.title()), width() / 2.0, 24, Canvas.Anchor.MIDDLE, Canvas.TITLE + 1);
    shared.drawAcross(canvas, width(), titleRoom() + EDGE);
    for (int i = 0; i < painters.size(); i++) {
      int row = i / columns;
      int column = i % columns;
      double left = IntStream.range(0, column).mapToDouble(this::columnWidth).sum();
      Rectangle2D area =
          new Rectangle2D.Double(
              Math.ceil(left + largest(column, Painter::leftMargin)),
              top() + row * rowHeight() + above(),
              Math.ceil(axesWidth),
              axesHeight);
      painters.get(i).paint(canvas, area);
      ownLegend(painters.get(i)).draw(canvas, area.getMaxX(), area.getY());
      Label title = Label.of(figure.panels().get(i).title());
      canvas.write(title, area.getCenterX(), area.getY() - 10, Canvas.Anchor.MIDDLE, Canvas.TITLE);
    }
  }

  private Legend ownLegend(Painter painter) {
    return painter.legend().key().equals(shared.key()) ? Legend.NONE : painter.legend();
  }

  private double top() {
    return titleRoom() + (shared.entries().isEmpty() ? 0 : EDGE + shared.heightAcross(width()));
  }

  private double titleRoom() {
    return figure.title().isEmpty() ? 0 : TITLE_ROOM;
  }

  private double above() {
    return figure.panels().stream().allMatch(panel -> panel.title().isEmpty()) ? 14 : TITLE_ROOM;
  }

  private double rowHeight() {
    return above() + axesHeight + BELOW;
  }

  private double columnWidth(int column) {
    return largest(column, Painter::leftMargin)
        + axesWidth
        + largest(column, painter -> Math.max(22, ownLegend(painter).width()))
        + EDGE;
  }

  private double largest(int column, ToDoubleFunction<Painter> measure) {
    return IntStream.iterate(column, i -> i < painters.size(), i -> i + columns)
        .mapToDouble(i -> measure.applyAsDouble(painters.get(i)))
        .max()
        .orElse(0);
  }
}
