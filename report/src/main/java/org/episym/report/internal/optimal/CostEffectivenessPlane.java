package org.episym.report.internal.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.episym.numeric.internal.control.Icer.Option;
import org.episym.numeric.internal.control.Icer.Row;
import org.episym.numeric.internal.control.Icer.Standing;
import org.episym.report.internal.plot.Figure;
import org.episym.report.internal.plot.Panel;
import org.episym.report.internal.plot.Series;
import org.episym.report.internal.simulate.Trajectories;

/** Draws each strategy's cost against its effect, with the efficient frontier. */
final class CostEffectivenessPlane {
  /** Strategies whose effects lie within this share of the whole are shown enlarged as well. */
  private static final double CROWDED = 0.25;

  private CostEffectivenessPlane() {}

  /** The rows are in order of effect. */
  static Figure of(List<Row> rows) {
    List<Option> distinct = options(rows, EnumSet.complementOf(EnumSet.of(Standing.TIED)));
    List<Option> frontier = options(rows, EnumSet.of(Standing.REFERENCE, Standing.EFFICIENT));
    List<Series> series =
        new ArrayList<>(
            List.of(Series.solid("efficient frontier", effects(frontier), costs(frontier))));
    for (Option option : distinct) {
      series.add(
          Series.points(label(option, rows), effects(List.of(option)), costs(List.of(option))));
    }
    Panel whole = panel("", distinct, series);
    if (distinct.size() > 2) {
      List<Option> active = distinct.subList(1, distinct.size());
      if (spread(active) < CROWDED * spread(distinct)) {
        return Figure.of(whole, panel("enlarged", active, series));
      }
    }
    return Figure.of(whole);
  }

  private static Panel panel(String title, List<Option> shown, List<Series> series) {
    return new Panel.Curves(
        title,
        Trajectories.around("effect", Arrays.stream(effects(shown))),
        Trajectories.around("cost", Arrays.stream(costs(shown))),
        series);
  }

  /** Strategies that tie share a marker. */
  private static String label(Option option, List<Row> rows) {
    return rows.stream()
        .filter(row -> row.standing() == Standing.TIED && row.against().contains(option.name()))
        .map(row -> ", " + row.option().name())
        .collect(Collectors.joining("", option.name(), ""));
  }

  private static List<Option> options(List<Row> rows, Set<Standing> standings) {
    return rows.stream()
        .filter(row -> standings.contains(row.standing()))
        .map(Row::option)
        .toList();
  }

  private static double spread(List<Option> options) {
    double[] effects = effects(options);
    return effects[effects.length - 1] - effects[0];
  }

  private static double[] effects(List<Option> options) {
    return options.stream().mapToDouble(option -> option.effect().value()).toArray();
  }

  private static double[] costs(List<Option> options) {
    return options.stream().mapToDouble(option -> option.cost().value()).toArray();
  }
}
