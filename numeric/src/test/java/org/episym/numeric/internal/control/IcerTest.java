package org.episym.numeric.internal.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.episym.numeric.internal.control.Icer.Option;
import org.episym.numeric.internal.control.Icer.Row;
import org.episym.numeric.internal.control.Icer.Standing;
import org.junit.jupiter.api.Test;

class IcerTest {
  private static Option option(String name, double cost, double effect) {
    return new Option(name, new Estimate(cost, 1e-6), new Estimate(effect, 1e-6));
  }

  private static List<Standing> standings(Option... options) {
    return Icer.of(List.of(options)).stream().map(Row::standing).toList();
  }

  @Test
  void extendedDominanceIsRepeatedUntilTheRatiosRise() {
    Option[] options = {
      option("D", 60, 4), option("A", 0, 0), option("B", 30, 1), option("C", 50, 2)
    };
    assertEquals(
        List.of(
            Standing.REFERENCE,
            Standing.EXTENDEDLY_DOMINATED,
            Standing.EXTENDEDLY_DOMINATED,
            Standing.EFFICIENT),
        standings(options));
    assertEquals(15, Icer.of(List.of(options)).get(3).ratio().orElseThrow().value());
  }

  @Test
  void aDifferenceWithinTheErrorIsNone() {
    assertEquals(
        List.of(Standing.REFERENCE, Standing.TIED),
        standings(option("A", 5, 1), option("B", 5 - 1e-7, 1 + 1e-7)));
    assertEquals(
        List.of(Standing.REFERENCE, Standing.DOMINATED),
        standings(option("A", 5, 1), option("B", 6, 1 + 1e-7)));
  }

  @Property(seed = "1", tries = 100)
  void whateverAUnitOfEffectIsWorthTheBestOptionIsEfficient(@ForAll long seed) {
    Random random = new Random(seed);
    List<Option> options =
        IntStream.range(0, 7)
            .mapToObj(i -> option("s" + i, 10 * random.nextDouble(), random.nextDouble()))
            .toList();
    double worth = Math.exp(8 * random.nextDouble() - 2);
    Row best =
        Collections.max(
            Icer.of(options),
            Comparator.comparingDouble(
                row -> worth * row.option().effect().value() - row.option().cost().value()));
    assertTrue(
        best.standing() == Standing.REFERENCE || best.ratio().orElseThrow().value() <= worth);
  }
}
