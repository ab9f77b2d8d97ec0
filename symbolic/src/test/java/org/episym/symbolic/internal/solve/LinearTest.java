package org.episym.symbolic.internal.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.Sampler;
import org.episym.core.internal.number.Evaluator;
import org.episym.symbolic.internal.algebra.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearTest {
  /** The sizes lie on both sides of the change from Cramer's rule to an LU factorisation. */
  @ParameterizedTest
  @ValueSource(ints = {2, Linear.LARGEST_BY_CRAMER, Linear.LARGEST_BY_CRAMER + 3})
  void aSolutionLeavesNoResidualThoughTheDiagonalIsZero(int size) {
    Matrix matrix =
        Matrix.of(size, size, (i, j) -> i == j ? Exprs.ZERO : Exprs.symbol("m" + i + "_" + j));
    List<Expr> right = IntStream.range(0, size).<Expr>mapToObj(i -> Exprs.symbol("r" + i)).toList();
    Evaluator point = Sampler.nearOne(symbol -> Range.POSITIVE).at(0);
    assertEquals(
        right.stream().map(point::value).toList(),
        matrix.times(Linear.of(matrix).orElseThrow().solve(right)).stream()
            .map(point::value)
            .toList());
  }

  @Test
  void aSingularMatrixInDisguiseHasNoSolver() {
    List<Expr> entries = Stream.of("a + b", "1", "a^2 - b^2", "a - b").map(Sheet::expr).toList();
    assertEquals(Optional.empty(), Linear.of(new Matrix(2, 2, entries)));
  }
}
