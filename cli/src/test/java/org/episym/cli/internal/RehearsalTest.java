package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  @Test
  void everyCommandGetsToItsEnd(@TempDir Path folder) throws IOException {
    List<Integer> statuses = Rehearsal.statuses(folder);
    assertTrue(statuses.stream().allMatch(status -> status <= 1), statuses.toString());
  }
}
