package org.episym.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.library.Bridge;
import org.episym.core.internal.work.Work;
import org.junit.jupiter.api.Test;

class ModelTest {
  private static final Model DECAY =
      Model.parse("parameter a = 2, b = 3*a\nlet k = a + b\nx' = -k*x\ninitial x = 5");

  @Test
  void aChangedModelLeavesTheOriginalAlone() {
    assertEquals(4e-7, DECAY.with("a", 1e-7).formula("k").value().orElseThrow(), 1e-20);
    assertEquals(-8, DECAY.with("x(0)", 1).equations().get("x").value().orElseThrow());
    assertEquals(8, DECAY.formula("k").value().orElseThrow());
  }

  @Test
  void aFormulaKeepsAndExplainsItsAbbreviations() {
    Formula slope = DECAY.equations().get("x").derivative("x");
    assertEquals("-k where k = a + b", slope.toString());
    assertEquals(List.of("a", "b"), slope.symbols());
  }

  @Test
  void aMistakeHasItsPlace() {
    InputException mistake = assertThrows(InputException.class, () -> DECAY.formula("a + c"));
    assertEquals(5, mistake.diagnostics().get(0).column());
    assertThrows(InputException.class, () -> DECAY.withScenario("none"));
    assertThrows(InputException.class, () -> DECAY.formula("a with a = 1"));
  }

  @Test
  void deepFormulasNeedNoLargeStackOfTheCaller() {
    Expr deep = Exprs.symbol("a");
    for (int depth = 0; depth < 20_000; depth++) {
      deep = Exprs.call(Function.ABS, deep);
    }
    assertEquals(2, Bridge.formula(DECAY, deep).value().orElseThrow());
  }

  @Test
  void theTimeLimitEndsTheWorkAndItsThread() {
    List<Thread> workers = new ArrayList<>();
    Supplier<Integer> endless =
        () -> {
          workers.add(Thread.currentThread());
          return Stream.iterate(1, n -> n).peek(Work::spend).reduce(0, Integer::sum);
        };
    Model limited = DECAY.withTimeLimit(Duration.ofMillis(1));
    assertTrue(
        assertThrows(DerivationException.class, () -> Bridge.bounded(limited, endless)).timedOut());
    assertFalse(workers.get(0).isAlive());
  }
}
