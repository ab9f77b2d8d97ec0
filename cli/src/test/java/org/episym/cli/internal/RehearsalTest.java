package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  @Test
  void everyCommandGetsToItsEnd() {
    List<Integer> statuses = Rehearsal.statuses();
    assertTrue(statuses.stream().allMatch(status -> status <= 1), statuses.toString());
  }
}
