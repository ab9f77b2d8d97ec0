package org.episym.report.internal.plot;

import java.util.List;
import java.util.OptionalDouble;

/** One set of axes. The title may be empty. */
public sealed interface Panel {
  String title();

  /** Lines and marked points. */
  record Curves(String title, Axis x, Axis y, List<Series> series) implements Panel {
    public Curves {
      series = List.copyOf(series);
    }
  }

  /** Horizontal bars from zero: one row for each category, and in it one bar of each set. */
  record Bars(String title, String quantity, List<String> categories, List<BarSet> sets)
      implements Panel {
    public Bars {
      categories = List.copyOf(categories);
      sets = List.copyOf(sets);
    }
  }

  /** A bar for each category, under one entry of the legend. */
  record BarSet(String label, List<Bar> bars) {}

  /** A bar with an interval, which is not drawn if its ends are equal. */
  record Bar(double value, double low, double high) {
    public static Bar of(double value) {
      return new Bar(value, value, value);
    }
  }

  /** Filled contours of a quantity, with a heavy line where it equals {@code level}. */
  record Contours(String title, Axis x, Axis y, String quantity, Grid grid, OptionalDouble level)
      implements Panel {}
}
