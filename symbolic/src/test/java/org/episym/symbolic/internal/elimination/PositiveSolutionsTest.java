package org.episym.symbolic.internal.elimination;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.VectorField;
import org.episym.symbolic.internal.algebra.Sheet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PositiveSolutionsTest {
  /** The values of x are worked out by hand; those that need y <= 0 are left out. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x + y - 5          | x*y - 6               | 2 3
          x^2 + y^2 - 25     | x - y - 1             | 4
          x + y - 2          | x*y - 1               | 1
          x + y - 1          | x*y - 1               |
          x*(y - 2)          | y*(x - 3)             | 3
          sqrt(x) - y        | x + y - 6             | 4
          y - x/(1 + x)      | 4*y*(1 + x)^2 - 3     | 0.5
          y - 2*x            | exp(y) - 4            | 0.6931471805599453
          """)
  void findsEveryPositiveSolutionOnce(String first, String second, String expected) {
    Sym x = Exprs.symbol("x");
    VectorField system =
        new VectorField(
            List.of(x, Exprs.symbol("y")), List.of(Sheet.expr(first), Sheet.expr(second)));
    Solutions found = PositiveSolutions.of(system, List.of(), Map.of(), 40);
    assertTrue(found.complete());
    assertArrayEquals(
        Stream.ofNullable(expected)
            .flatMap(all -> Arrays.stream(all.split(" ", -1)))
            .mapToDouble(Double::parseDouble)
            .toArray(),
        found.points().stream().mapToDouble(point -> point.get(x).toDouble()).sorted().toArray(),
        1e-14);
  }
}
