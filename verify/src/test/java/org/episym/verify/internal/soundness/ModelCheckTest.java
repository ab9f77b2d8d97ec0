package org.episym.verify.internal.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelCheckTest {
  private static final Path ROOT = Path.of("..");

  /** The printed systems in which a state can indeed turn negative, or a point is negative. */
  private static final Map<String, List<String>> FAULTY =
      Map.of(
          "pandey-chemical/full.epi", List.of("`nu*Y` leaves `Y` and is subtracted from `X` too"),
          "pandey-2014-biological/full.epi", List.of("`M_s` can turn negative"),
          "pandey-2014-biological/reduced.epi", List.of("point is negative: M ="),
          "athithan-ghosh-2015/control.epi", List.of("`fig9` the disease-free point is negative"),
          "athithan-ghosh-2015/reduced.epi",
              List.of("`fig5` the disease-free point is negative", "`fig7`"));

  private static List<String> warnings(Definition model) {
    return ModelCheck.warnings(Derivations.of(model)).stream()
        .map(w -> w.line() + ":" + w.column() + " " + w.message())
        .toList();
  }

  /** Each model follows a line that starts with "== ". */
  private static Stream<Arguments> cases(String file) throws IOException {
    String text = Files.readString(Path.of("src/test/resources/soundness", file));
    return Arrays.stream(text.split("(?m)^== "))
        .skip(1)
        .map(part -> Arguments.of((Object[]) part.split("\n", 2)));
  }

  static Stream<Arguments> sound() throws IOException {
    return cases("sound.txt");
  }

  static Stream<Arguments> unsound() throws IOException {
    return cases("unsound.txt");
  }

  static List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder : List.of("papers", "examples", "verify/src/test/resources/pitfalls")) {
      try (Stream<Path> paths = Files.walk(ROOT.resolve(folder), 2)) {
        paths
            .filter(
                path -> path.toString().endsWith(".epi") && !path.toString().contains("figures"))
            .sorted()
            .forEach(files::add);
      }
    }
    return files;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("sound")
  void isSilentOnASoundModel(String name, String model) {
    assertEquals(List.of(), warnings(ModelReader.parse(name, model)), name);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unsound")
  void namesASlipOnce(String expected, String model) {
    List<String> warnings = warnings(ModelReader.parse("model", model));
    assertTrue(
        warnings.size() == 1 && warnings.get(0).startsWith(expected),
        expected + " but " + warnings);
  }

  /** Wherever the steps end, the slip is found or the check says that it did not finish. */
  @Test
  void runningOutOfStepsIsNeverTakenForAPass() {
    Definition model =
        ModelReader.parse(
            "test.epi", "X' = A - beta*X*Y - d*X - nu*Y\nY' = beta*X*Y - (d + nu + alpha)*Y");
    List<Boolean> finished = new ArrayList<>();
    for (long steps = 1; steps < 1_000_000; steps += 1 + steps / 2) {
      String said = Work.within(steps, () -> warnings(model)).toString();
      boolean found = said.contains("`X` can turn negative");
      assertTrue(found || said.contains("slips in the equations did not finish"), steps + said);
      finished.add(found);
    }
    assertTrue(finished.containsAll(List.of(true, false)));
  }

  @Test
  void passesOverAParameterThatOnlyTheClaimsOfABaseUse(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("base.epi"),
        "parameter k, x\nI' = -k*I\nclaim \"a\": x + k divides @charpoly(x)");
    Path variant =
        Files.writeString(
            folder.resolve("variant.epi"), "include \"base.epi\" without claims\nparameter y");
    assertEquals(
        List.of("2:11 the parameter `y` is never used"), warnings(ModelReader.read(variant)));
  }

  @ParameterizedTest
  @MethodSource("files")
  void doubtsOnlyThePrintedSystemsThatAreFaulty(Path file) {
    Definition model = ModelReader.read(file);
    List<String> expected =
        FAULTY.entrySet().stream()
            .filter(fault -> model.files().stream().anyMatch(read -> read.endsWith(fault.getKey())))
            .flatMap(fault -> fault.getValue().stream())
            .toList();
    List<String> warnings = warnings(model);
    assertEquals(expected.size(), warnings.size(), file + ": " + warnings);
    expected.forEach(
        fault -> assertTrue(warnings.toString().contains(fault), file + ": " + warnings));
  }
}
