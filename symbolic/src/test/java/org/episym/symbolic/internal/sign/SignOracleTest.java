package org.episym.symbolic.internal.sign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.episym.symbolic.internal.algebra.Sheet;
import org.junit.jupiter.api.Test;

class SignOracleTest {
  private final SignOracle signs =
      new SignOracle(List.of(), Sheet::range).andPositive(Sheet.expr("a - b"));

  @Test
  void givesOnlyTheSignsThatFollow() {
    assertEquals(List.of(-1), signs.possibleSigns(Sheet.expr("b^2 - a^2")));
    assertEquals(List.of(1, 0), signs.possibleSigns(Sheet.expr("a^2 - 2*a*c + c^2")));
    assertEquals(List.of(1, 0, -1), signs.possibleSigns(Sheet.expr("a - 2*b")));
    assertFalse(signs.isImpossible());
    assertTrue(signs.andPositive(Sheet.expr("u*b - a")).isImpossible());
  }

  @Test
  void aSignThatEverySampleHasIsNotTakenForProved() {
    assertEquals(0, signs.sign(Sheet.expr("1e9 - c")));
  }
}
