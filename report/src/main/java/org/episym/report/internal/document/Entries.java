package org.episym.report.internal.document;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.print.Presented;

/** Shows a matrix that is too wide for a page by its non-zero entries. */
final class Entries {
  private static final int MOST_ROWS = 16;
  private static final int MOST_COLUMNS = 10;
  private static final int MOST_LEAVES_ACROSS = 32;
  private static final int MOST_LISTED = 60;

  private Entries() {}

  static boolean fitOnPage(Matrix matrix) {
    if (matrix.rows() > MOST_ROWS || matrix.columns() > MOST_COLUMNS) {
      return false;
    }
    Matrix columns = matrix.transpose();
    long across = 0;
    for (int j = 0; j < columns.rows(); j++) {
      across += columns.row(j).stream().mapToInt(Walk::printedSize).max().orElse(0);
    }
    return across <= MOST_LEAVES_ACROSS;
  }

  static void list(Block.Array array, Document document) {
    Matrix matrix = array.matrix();
    List<Integer> places =
        IntStream.range(0, matrix.entries().size())
            .filter(place -> !matrix.entries().get(place).isZero())
            .boxed()
            .toList();
    document.paragraph(
        array.left().parts().isEmpty() ? "The matrix" : array.left(),
        " is " + matrix.rows() + " by " + matrix.columns(),
        places.isEmpty() ? " and zero." : ", with these non-zero entries:");
    for (int place : places.subList(0, Math.min(places.size(), MOST_LISTED))) {
      OptionalDouble value =
          array.values().isEmpty()
              ? OptionalDouble.empty()
              : OptionalDouble.of(array.values().get(place));
      document.equation(label(array, place), new Presented(matrix.entries().get(place), value));
    }
    if (places.size() > MOST_LISTED) {
      document.paragraph(
          "and " + (places.size() - MOST_LISTED) + " more; ",
          Phrase.code("--format json"),
          " gives them all.");
    }
  }

  private static Phrase label(Block.Array array, int place) {
    int columns = array.matrix().columns();
    String index = (place / columns + 1) + (columns == 1 ? "" : ", " + (place % columns + 1));
    return Phrase.of(array.left(), Phrase.math("[" + index + "]", "[" + index + "]"));
  }
}
