package org.episym.report.internal.typeset;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class TypesetTest {
  private static double width(String latex) {
    return Typeset.of(latex, true).orElseThrow().width();
  }

  @Test
  void theSpaceAfterARowIsNotPrinted() {
    assertEquals(
        width("\\begin{pmatrix} a \\\\ 0 \\end{pmatrix}"),
        width("\\begin{pmatrix} a \\\\[1ex] 0 \\end{pmatrix}"));
  }

  @Test
  void aDerivedQuantityWithoutNotationIsStillSet() {
    assertTrue(width("\\textit{count(@endemic)}") > 1);
  }
}
