package org.episym.manuscript;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.episym.core.Model;
import org.episym.symbolic.NextGeneration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each file shows one habit of authors, and its first line gives the R0 that was derived by hand.
 */
class HabitsTest {
  static List<Path> habits() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/habits"))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("habits")
  void givesTheExpectedR0(Path file) throws IOException {
    String expected = Files.readAllLines(file).get(0).replace("% expect R0 = ", "");
    Model model = Manuscript.read(file).model();
    if (!expected.matches("\\d+")) {
      List<String> names = model.parameters();
      for (int i = 0; i < names.size(); i++) {
        model = model.with(names.get(i), 0.9 / Math.sqrt(i + 2));
      }
    }
    double wanted = model.formula(expected).value().orElseThrow();
    assertEquals(wanted, NextGeneration.of(model).r0().value().orElseThrow(), 1e-9 * wanted);
  }
}
