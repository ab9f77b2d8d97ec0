package org.episym.report.internal.plot;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a grid's values reach a level, and the line on which they equal it. Each cell is cut into
 * two triangles, on which the values are interpolated linearly; a cell with a NaN is left out.
 */
final class LevelSet {
  private record Corner(Point2D at, double value) {}

  final Path2D region = new Path2D.Double();
  final Path2D line = new Path2D.Double();
  private final double level;

  LevelSet(Grid grid, Frame frame, double level) {
    this.level = level;
    for (int j = 0; j + 1 < grid.rows(); j++) {
      int runStart = 0;
      for (int i = 0; i < grid.columns(); i++) {
        List<Corner> cell = i + 1 < grid.columns() ? box(grid, frame, i, i + 1, j) : List.of();
        boolean defined =
            !cell.isEmpty() && cell.stream().allMatch(c -> Double.isFinite(c.value()));
        if (defined && cell.stream().allMatch(this::reaches)) {
          continue;
        }
        if (runStart < i) {
          fill(box(grid, frame, runStart, i, j).stream().map(Corner::at).toList());
        }
        runStart = i + 1;
        if (defined) {
          cut(cell.subList(0, 3));
          cut(List.of(cell.get(0), cell.get(2), cell.get(3)));
        }
      }
    }
  }

  private static List<Corner> box(Grid grid, Frame frame, int left, int right, int row) {
    return List.of(
        corner(grid, frame, left, row),
        corner(grid, frame, right, row),
        corner(grid, frame, right, row + 1),
        corner(grid, frame, left, row + 1));
  }

  private static Corner corner(Grid grid, Frame frame, int column, int row) {
    return new Corner(
        new Point2D.Double(frame.across(grid.x(column)), frame.up(grid.y(row))),
        grid.value(column, row));
  }

  private boolean reaches(Corner corner) {
    return corner.value() >= level;
  }

  private void cut(List<Corner> triangle) {
    List<Point2D> kept = new ArrayList<>();
    List<Point2D> crossings = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      Corner from = triangle.get(k);
      Corner to = triangle.get((k + 1) % 3);
      if (reaches(from)) {
        kept.add(from.at());
      }
      if (reaches(from) != reaches(to)) {
        double share = (level - from.value()) / (to.value() - from.value());
        Point2D crossing =
            new Point2D.Double(
                from.at().getX() + share * (to.at().getX() - from.at().getX()),
                from.at().getY() + share * (to.at().getY() - from.at().getY()));
        kept.add(crossing);
        crossings.add(crossing);
      }
    }
    if (!crossings.isEmpty()) {
      trace(line, crossings);
    }
    if (!kept.isEmpty()) {
      fill(kept);
    }
  }

  private void fill(List<Point2D> polygon) {
    trace(region, polygon);
    region.closePath();
  }

  private static void trace(Path2D path, List<Point2D> points) {
    path.moveTo(points.get(0).getX(), points.get(0).getY());
    points.stream().skip(1).forEach(point -> path.lineTo(point.getX(), point.getY()));
  }
}
