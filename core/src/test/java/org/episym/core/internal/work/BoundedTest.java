package org.episym.core.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class BoundedTest {
  @Test
  void aLoopOfCallsSharesItsThreads() {
    Set<Thread> threads = new HashSet<>();
    for (int call = 0; call < 1000; call++) {
      threads.add(Bounded.call(Optional.empty(), Thread::currentThread));
    }
    assertTrue(threads.size() < 100, () -> threads.size() + " threads");
  }

  @Test
  void aNestedCallStaysOnItsThreadAndHasNoBudget() {
    Supplier<Thread> costly =
        () -> {
          Work.spendHeavily(2 * Work.HEAVY_STEPS);
          return Thread.currentThread();
        };
    assertTrue(
        Bounded.call(
            Optional.empty(),
            () ->
                Work.apart(1, () -> Bounded.call(Optional.empty(), costly))
                    .equals(Thread.currentThread())));
  }

  @Test
  void anInterruptEndsTheWorkAndNoLaterOne() {
    Thread.currentThread().interrupt();
    assertThrows(
        TimedOut.class,
        () ->
            Bounded.together(
                2,
                () -> {
                  while (true) {
                    Work.spend(1);
                  }
                }));
    assertTrue(Thread.interrupted());
    assertEquals(
        List.of(false, false), Bounded.together(2, () -> Thread.currentThread().isInterrupted()));
  }
}
