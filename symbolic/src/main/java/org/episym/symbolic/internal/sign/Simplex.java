package org.episym.symbolic.internal.sign;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.episym.core.internal.work.Work;
import org.hipparchus.fraction.BigFraction;

/**
 * A non-negative solution of linear equations, by the simplex method's first phase with Bland's
 * rule. It is exact because the inequalities that it certifies are tight.
 */
final class Simplex {
  /** The column that holds an equation's right side. */
  private static final int RIGHT = Integer.MAX_VALUE;

  private static final int STEPS_PER_ENTRY = 8;

  private final List<SortedMap<Integer, BigFraction>> rows = new ArrayList<>();
  private final List<Integer> basis = new ArrayList<>();
  private final SortedMap<Integer, BigFraction> shortfall = new TreeMap<>();

  /** Adds an equation, given by its coefficient in each column and a non-negative right side. */
  void require(Map<Integer, BigFraction> coefficients, BigInteger right) {
    SortedMap<Integer, BigFraction> row = new TreeMap<>(coefficients);
    if (right.signum() != 0) {
      row.put(RIGHT, new BigFraction(right));
    }
    basis.add(-1 - rows.size());
    rows.add(row);
    addMultiple(shortfall, row, BigFraction.ONE);
  }

  /** The positive entries of a solution, if there is one. */
  Optional<Map<Integer, BigFraction>> solve() {
    while (shortfall.containsKey(RIGHT)) {
      Optional<Integer> entering =
          shortfall.headMap(RIGHT).entrySet().stream()
              .filter(entry -> entry.getValue().signum() > 0)
              .map(Map.Entry::getKey)
              .findFirst();
      if (entering.isEmpty()) {
        return Optional.empty();
      }
      pivot(leaving(entering.get()), entering.get());
    }
    Map<Integer, BigFraction> solution = new TreeMap<>();
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).containsKey(RIGHT)) {
        solution.put(basis.get(i), entry(i, RIGHT));
      }
    }
    return Optional.of(solution);
  }

  private BigFraction entry(int row, int column) {
    return rows.get(row).getOrDefault(column, BigFraction.ZERO);
  }

  private int leaving(int column) {
    Work.spend(rows.size());
    return IntStream.range(0, rows.size())
        .filter(i -> entry(i, column).signum() > 0)
        .boxed()
        .min(
            Comparator.<Integer, BigFraction>comparing(
                    i -> entry(i, RIGHT).divide(entry(i, column)))
                .thenComparing(basis::get))
        .orElseThrow();
  }

  private void pivot(int leaving, int column) {
    SortedMap<Integer, BigFraction> row = rows.get(leaving);
    BigFraction pivot = entry(leaving, column);
    row.replaceAll((key, value) -> value.divide(pivot));
    for (int i = 0; i < rows.size(); i++) {
      if (i != leaving) {
        addMultiple(rows.get(i), row, entry(i, column).negate());
      }
    }
    addMultiple(shortfall, row, shortfall.getOrDefault(column, BigFraction.ZERO).negate());
    basis.set(leaving, column);
  }

  private static void addMultiple(
      Map<Integer, BigFraction> target, Map<Integer, BigFraction> row, BigFraction factor) {
    if (factor.signum() == 0) {
      return;
    }
    Work.spend((long) STEPS_PER_ENTRY * row.size());
    row.forEach(
        (column, value) -> {
          target.merge(column, value.multiply(factor), BigFraction::add);
          target.remove(column, BigFraction.ZERO);
        });
  }
}
