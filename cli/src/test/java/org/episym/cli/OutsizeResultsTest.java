package org.episym.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Results that are too large for a page or for a double. */
class OutsizeResultsTest {
  private static final String DECAY = "parameter a = 15\nx' = -a*x\n";

  @Test
  void aNumberBeyondDoublesIsNeitherInfinityNorZero() {
    for (String power : new String[] {"a^500", "a^(-500)"}) {
      Cli run = Cli.piping(DECAY, "eval", "-", power, "--format", "json");
      assertTrue(run.json().at("/result/value").isNull(), run.out());
      assertTrue(run.err().contains("308"), run.err());
    }
  }

  @Test
  void aLargeSpectrumIsComputedInFloatingPoint() {
    String ring = "index i in 1..40\nx[i]' = x[mod(i, 40) + 1] - 3*x[i]\n";
    Cli run = Cli.piping(ring, "eval", "-", "@eigenvalues", "--format", "json");
    assertEquals(-2, run.json().at("/result/0/value").asDouble(), 1e-9, run.err());
    assertEquals(Math.cos(Math.PI / 20) - 3, run.json().at("/result/1/value").asDouble(), 1e-9);
    assertTrue(run.err().contains("floating point"), run.err());
  }

  @Test
  void manyMissingValuesAreCounted() {
    String model = "index i in 1..40\nparameter r[i]\nx' = -x*sum(i, r[i])\n";
    Cli run = Cli.piping(model, "simulate", "-", "--until", 1, "--set", "x(0)=1");
    assertTrue(run.err().contains("r_12 and 28 more"), run.err());
  }

  @Test
  void aRefutedClaimOfManyPagesIsCut() {
    String sum =
        IntStream.range(0, 700)
            .mapToObj(k -> (100_000 + k) + "*a")
            .collect(Collectors.joining(" + "));
    Cli run = Cli.piping(DECAY + "claim \"long\": @J[x, x] = " + sum, "verify", "-");
    assertEquals(1, run.status());
    assertTrue(run.out().contains("characters in all"), run.out());
    assertFalse(run.out().contains("100699"), run.out());
  }
}
