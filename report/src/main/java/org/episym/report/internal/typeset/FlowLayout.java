package org.episym.report.internal.typeset;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.episym.core.internal.expr.Components;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.flow.Transfers.Arrow;

/**
 * Places compartments on a grid: a column for each step along the flows, and a band of rows for
 * each population.
 */
final class FlowLayout {
  private static final int COLUMNS_ACROSS = 4;

  private final List<Sym> states;
  private final Map<Sym, List<Sym>> targets = new HashMap<>();
  private final Map<Sym, Integer> columns = new HashMap<>();
  private final Map<Sym, Point2D> places = new LinkedHashMap<>();
  private int bandTop;
  private int bandBottom;
  private int nextColumn;

  private FlowLayout(List<Sym> states, List<Arrow> arrows) {
    this.states = states;
    for (Arrow arrow : arrows) {
      if (arrow.from().isPresent() && arrow.to().isPresent()) {
        targets
            .computeIfAbsent(arrow.from().get(), from -> new ArrayList<>())
            .add(arrow.to().get());
      }
    }
  }

  /** Each state's column and row; a row may be a half. */
  static Map<Sym, Point2D> of(List<Sym> states, List<Arrow> arrows) {
    FlowLayout layout = new FlowLayout(states, arrows);
    layout.assignColumns();
    List<List<Integer>> populations = new ArrayList<>(Components.of(states.size(), layout::joined));
    populations.sort(Comparator.comparing(members -> Collections.min(members)));
    for (List<Integer> members : populations) {
      layout.place(members.stream().sorted().map(states::get).toList());
    }
    return layout.places;
  }

  private boolean joined(int i, int j) {
    return after(states.get(i)).contains(states.get(j))
        || after(states.get(j)).contains(states.get(i));
  }

  private List<Sym> after(Sym state) {
    return targets.getOrDefault(state, List.of());
  }

  /** The longest path from a source, with the flows that close a cycle left out. */
  private void assignColumns() {
    List<Sym> order = new ArrayList<>();
    Set<Sym> seen = new HashSet<>();
    states.forEach(state -> visit(state, seen, order));
    for (Sym state : order) {
      int column = columns.computeIfAbsent(state, first -> 0);
      for (Sym next : after(state)) {
        if (order.indexOf(next) > order.indexOf(state)) {
          columns.merge(next, column + 1, Math::max);
        }
      }
    }
  }

  private void visit(Sym state, Set<Sym> seen, List<Sym> order) {
    if (seen.add(state)) {
      after(state).forEach(next -> visit(next, seen, order));
      order.add(0, state);
    }
  }

  /** Puts a population beside the one before if it fits there, and else below. */
  private void place(List<Sym> members) {
    Map<Integer, List<Sym>> stacks = new TreeMap<>();
    for (Sym state : members) {
      stacks
          .computeIfAbsent(columns.getOrDefault(state, 0), column -> new ArrayList<>())
          .add(state);
    }
    int rows = stacks.values().stream().mapToInt(List::size).max().orElse(0);
    if (nextColumn > 0 && nextColumn + stacks.size() > COLUMNS_ACROSS) {
      bandTop = bandBottom;
      nextColumn = 0;
    }
    stacks.forEach(
        (column, stack) -> {
          for (int i = 0; i < stack.size(); i++) {
            places.put(
                stack.get(i),
                new Point2D.Double(nextColumn + column, bandTop + i + (rows - stack.size()) / 2.0));
          }
        });
    nextColumn += stacks.size();
    bandBottom = Math.max(bandBottom, bandTop + rows);
  }
}
