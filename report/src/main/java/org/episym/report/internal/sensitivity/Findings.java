package org.episym.report.internal.sensitivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Phrase;

/** The numbers for each parameter, gathered from the analyses into one table for CSV. */
final class Findings {
  private static final int MOST_ROWS = 40;

  private final Set<String> columns = new LinkedHashSet<>();
  private final Map<Sym, Map<String, Double>> rows = new LinkedHashMap<>();

  void put(Sym parameter, String column, double number) {
    columns.add(column);
    rows.computeIfAbsent(parameter, key -> new HashMap<>()).put(column, number);
  }

  void writeCsv(Document out) {
    if (rows.isEmpty()) {
      return;
    }
    List<List<Object>> table = new ArrayList<>();
    rows.forEach(
        (parameter, numbers) -> {
          List<Object> row = new ArrayList<>(List.of(parameter.toString()));
          columns.forEach(column -> row.add(Optional.ofNullable(numbers.get(column))));
          table.add(row);
        });
    out.csv(Stream.concat(Stream.of("parameter"), columns.stream()).toList(), table);
  }

  /** As many as a page holds, the largest first; the reader is told of any that are left out. */
  static <T> List<T> leading(List<T> items, ToDoubleFunction<T> size, Document out) {
    if (items.size() > MOST_ROWS) {
      out.paragraph(
          "These are the largest " + MOST_ROWS + " of " + items.size() + "; ",
          Phrase.code("--format csv"),
          " gives all.");
    }
    return items.stream()
        .sorted(
            Comparator.comparingDouble(
                item -> -Math.rint(1e9 * Math.abs(size.applyAsDouble(item)))))
        .limit(MOST_ROWS)
        .toList();
  }
}
