package org.episym.core.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Supplier;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.junit.jupiter.api.Test;

class WorkTest {
  private static int spending(int steps) {
    Work.spend(steps);
    return steps;
  }

  @Test
  void aFailedAttemptCostsOnlyWhatItWasGranted() {
    int after =
        Work.within(
            100, () -> Work.attempt(60, () -> spending(1000)).orElseGet(() -> spending(40)));
    assertEquals(40, after);
    assertThrows(
        Underivable.class,
        () ->
            Work.within(
                100, () -> Work.attempt(60, () -> spending(1000)).orElseGet(() -> spending(41))));
  }

  @Test
  void heavyStepsEndBeforeTheBudgetButLeaveSomeForAnotherMethod() {
    Work.separately(
        () -> {
          assertEquals(
              Optional.empty(),
              Work.attempt(
                  Work.DEFAULT_STEPS,
                  () -> {
                    Work.spendHeavily(Work.HEAVY_STEPS);
                    return true;
                  }));
          Work.spendHeavily(Work.HEAVY_STEPS / 4);
          assertThrows(Underivable.class, () -> Work.spendHeavily(1));
        });
  }

  @Test
  void aSharedResultIsNotChargedToWhoeverAsksFirst() {
    Lazy<Integer> shared = new Lazy<>(() -> spending(1000));
    assertEquals(1000, Work.within(10, shared));
  }

  @Test
  void anAttemptDoesNotSwallowTheDeadline() {
    assertThrows(
        TimedOut.class,
        () -> Work.timed(Duration.ofSeconds(-1), () -> Work.attempt(10, () -> spending(1))));
  }

  private static Obstacle.Kind obstacle(Supplier<?> task) {
    return ((Attempt.Stopped<?>) Work.outcome(10, task)).obstacle().kind();
  }

  @Test
  void anOutcomeSaysWhatStoppedIt() {
    assertEquals(new Attempt.Done<>(10), Work.outcome(10, () -> spending(10)));
    assertEquals(Obstacle.Kind.TOO_LARGE, obstacle(() -> spending(11)));
    assertEquals(Obstacle.Kind.UNDEFINED, obstacle(Real.ZERO::inverse));
    assertEquals(
        Obstacle.Kind.IMPOSSIBLE, obstacle(() -> Evaluator.at(Map.of()).value(Exprs.TIME)));
  }

  @Test
  void anAttemptDoesNotSwallowAFault() {
    Throwable fault =
        assertThrows(
            NoSuchElementException.class,
            () -> Work.attempt(10, () -> List.of().iterator().next()));
    assertEquals(Obstacle.Kind.FAULT, Obstacle.of(fault).kind());
  }
}
