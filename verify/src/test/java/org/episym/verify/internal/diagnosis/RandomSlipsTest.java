package org.episym.verify.internal.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.episym.verify.internal.diagnosis.SlipTrial.Outcome;
import org.junit.jupiter.api.Test;

/** With {@code -Dslips=360} it tries that many on all the papers, and prints the counts. */
class RandomSlipsTest {
  private static final int USUAL_SLIPS = 36;

  @Test
  void nineInTenGetAFixWithinFourTokensAndNoFixIsFalse() throws IOException {
    int slips = Integer.getInteger("slips", USUAL_SLIPS);
    boolean usual = slips == USUAL_SLIPS;
    SlipTrial trial =
        new SlipTrial(models(usual ? "aldila-angelina-2021" : ""), Long.getLong("seed", 1));
    for (boolean latex : List.of(false, true)) {
      List<Outcome> outcomes = trial.run(slips, latex);
      List<Outcome> missed = outcomes.stream().filter(outcome -> !outcome.near()).toList();
      List<Outcome> unsound = outcomes.stream().filter(outcome -> !outcome.sound()).toList();
      if (!usual) {
        missed.forEach(System.out::println);
        System.out.printf(
            Locale.ROOT,
            "%s: %d slips, %d fixed, %d within four tokens, %d false%n",
            latex ? "LaTeX" : "plain",
            slips,
            outcomes.stream().filter(outcome -> outcome.fix().isPresent()).count(),
            slips - missed.size(),
            unsound.size());
      }
      assertTrue(missed.size() * 10 <= slips, missed::toString);
      assertEquals(List.of(), unsound);
    }
  }

  private static List<Path> models(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../papers", folder))) {
      return files.filter(file -> file.toString().endsWith(".epi")).sorted().toList();
    }
  }
}
