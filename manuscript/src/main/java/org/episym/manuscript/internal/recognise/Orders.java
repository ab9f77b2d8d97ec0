package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;

/** Finds which states the rows of a printed matrix belong to. */
final class Orders {
  private static final int MOST_STEPS = 20_000;

  private final List<Double> printed;
  private final List<Double> jacobian;
  private final int size;
  private final int states;
  private List<Integer> best = List.of();
  private int fewest = Integer.MAX_VALUE;
  private int steps;

  private Orders(List<Double> printed, List<Double> jacobian) {
    this.printed = printed;
    this.jacobian = jacobian;
    this.size = (int) Math.round(Math.sqrt(printed.size()));
    this.states = (int) Math.round(Math.sqrt(jacobian.size()));
  }

  /**
   * The states whose block of the Jacobian differs from the printed numbers in the fewest entries.
   */
  static List<String> closest(List<Double> printed, List<Double> jacobian, List<String> states) {
    Orders search = new Orders(printed, jacobian);
    for (int allowed = 0;
        search.best.isEmpty() && allowed <= printed.size() / 2;
        allowed += 1 + allowed) {
      search.fewest = allowed + 1;
      search.extend(new ArrayList<>(), 0);
    }
    return search.best.stream().map(states::get).toList();
  }

  private void extend(List<Integer> order, int wrong) {
    if (order.size() == size) {
      best = List.copyOf(order);
      fewest = wrong;
      return;
    }
    int row = order.size();
    for (int state = 0; state < states && steps++ < MOST_STEPS; state++) {
      if (!order.contains(state)) {
        order.add(state);
        int more = 0;
        for (int other = 0; other <= row; other++) {
          more += differs(row, other, order) + (other < row ? differs(other, row, order) : 0);
        }
        if (wrong + more < fewest) {
          extend(order, wrong + more);
        }
        order.remove(row);
      }
    }
  }

  private int differs(int row, int column, List<Integer> order) {
    return Sides.agree(
            printed.get(row * size + column),
            jacobian.get(order.get(row) * states + order.get(column)))
        ? 0
        : 1;
  }

  /** The tuples of this many states in the prose before a line, the nearest first. */
  static List<List<String>> stated(Line line, int size, Desk desk) {
    Set<List<String>> found = new LinkedHashSet<>();
    List<Line> lines =
        new ArrayList<>(
            desk.paper()
                .linesIn(
                    desk.paper()
                        .text(Math.max(desk.section(), line.position() - 800), line.position())));
    Collections.reverse(lines);
    for (Line own : lines) {
      List<Syntax> items =
          own.last().has(",")
              ? desk.formula(own.last()).flatMap(Sides::list).map(Syntax::parts).orElse(List.of())
              : List.of();
      List<String> names =
          items.stream()
              .flatMap(item -> Shapes.name(item).stream())
              .filter(desk.study()::isState)
              .distinct()
              .toList();
      if (names.size() == size && items.size() == size) {
        found.add(names);
      }
    }
    return List.copyOf(found);
  }

  /** A matrix in the model language, with an entry for each pair of these states. */
  static String matrix(List<String> order, BiFunction<String, String, String> entry) {
    return Sides.listOf(order, row -> Sides.listOf(order, column -> entry.apply(row, column)));
  }

  static String jacobian(List<String> order, Desk desk) {
    return order.equals(desk.study().states())
        ? "@J"
        : matrix(order, (row, column) -> "@J[" + row + ", " + column + "]");
  }
}
