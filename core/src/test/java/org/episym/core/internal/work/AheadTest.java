package org.episym.core.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class AheadTest {
  private static long spend(long steps) {
    for (long step = 0; step < steps; step++) {
      Work.spend(1);
    }
    return steps;
  }

  @Test
  void hasABudgetOfItsOwn() {
    try (Ahead<Long> enough = Work.within(1, () -> Ahead.start(100, () -> spend(100)));
        Ahead<Long> tooLittle = Ahead.start(99, () -> spend(100))) {
      assertEquals(100L, enough.get());
      assertThrows(Underivable.class, tooLittle::get);
    }
  }

  @Test
  void keepsTheCallersDeadline() {
    try (Ahead<Long> endless =
        Work.timed(Duration.ZERO, () -> Ahead.start(Long.MAX_VALUE, () -> spend(Long.MAX_VALUE)))) {
      assertThrows(TimedOut.class, endless::get);
    }
  }

  @Test
  void closingEndsItsThread() throws InterruptedException {
    CompletableFuture<Thread> started = new CompletableFuture<>();
    Ahead<Long> endless =
        Ahead.start(
            Long.MAX_VALUE,
            () -> {
              started.complete(Thread.currentThread());
              return spend(Long.MAX_VALUE);
            });
    Thread worker = started.join();
    endless.close();
    worker.join(60_000);
    assertFalse(worker.isAlive());
  }
}
