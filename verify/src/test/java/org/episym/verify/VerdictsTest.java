package org.episym.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.Model;
import org.episym.core.internal.read.ModelReader;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.judge.Judge;
import org.episym.verify.internal.judge.Judgement;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Whole files of claims whose truth is known by other means. */
class VerdictsTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  /**
   * The true claims that no prover reaches. Any other that is only supported has lost its proof.
   */
  private static final Set<String> UNPROVED =
      Set.of(
          "section 7 endemic stability",
          "section 3, discriminant positive",
          "section 3, case 1 root",
          "section 3, case 2b conditions",
          "section 3, final condition necessary corrected",
          "section 3, final condition sufficient corrected",
          "theorem 3, E4 corrected",
          "theorem 4 (iii) corrected",
          "section 3.2 existence",
          "theorem 2");

  /** Each label in these files starts with the verdict expected; "holds" allows two. */
  @TestFactory
  Stream<DynamicTest> labelledClaims() throws IOException {
    return files(RESOURCES.resolve("claims"), ".epi").stream()
        .flatMap(
            file ->
                Verification.of(Model.read(file)).findings().stream()
                    .map(
                        finding ->
                            dynamicTest(
                                file.getFileName() + " " + finding.label(),
                                () -> {
                                  String expected =
                                      StringUtils.substringBefore(finding.label(), ":");
                                  assertTrue(
                                      expected.equals("holds")
                                          ? holds(finding)
                                          : expected.equals(finding.verdict().toString()),
                                      finding::toString);
                                })));
  }

  /** Symja repeats every derivation here, and a disagreement would leave a claim undecided. */
  @TestFactory
  Stream<DynamicTest> papersAndPitfalls() throws IOException {
    List<Path> tables = new ArrayList<>(files(Path.of("../papers"), "expected.tsv"));
    tables.add(RESOURCES.resolve("pitfalls/expected.tsv"));
    return tables.stream()
        .map(table -> dynamicTest(table.getParent().toString(), () -> matches(table)));
  }

  private static void matches(Path table) throws IOException {
    Map<String, String> expected = new TreeMap<>();
    List<String> rows = Files.readAllLines(table);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      expected.put(
          cells[0] + " " + cells[1], cells[3].startsWith("vacuous") ? "vacuous" : cells[2]);
    }
    Map<String, String> actual = new TreeMap<>();
    for (Path file : files(table.getParent(), ".epi")) {
      Judge judge = new Judge(new Subject(Derivations.of(ModelReader.read(file)), 1), true);
      judge.subject().model().claims().parallelStream()
          .map(judge::judge)
          .toList()
          .forEach(
              judgement ->
                  actual.put(
                      file.getFileName() + " " + judgement.claim().label(), truth(judgement)));
    }
    assertFalse(expected.isEmpty());
    assertEquals(expected.keySet(), actual.keySet());
    actual.entrySet().removeAll(expected.entrySet());
    assertEquals(Map.of(), actual);
  }

  private static String truth(Judgement judgement) {
    return switch (judgement.verdict()) {
      case CONFIRMED -> "true";
      case SUPPORTED -> UNPROVED.contains(judgement.claim().label()) ? "true" : "only supported";
      case REFUTED -> "false";
      case UNDECIDED ->
          judgement.method().startsWith("the condition") ? "vacuous" : judgement.method();
    };
  }

  private static boolean holds(Finding finding) {
    return finding.verdict() == Verdict.CONFIRMED || finding.verdict() == Verdict.SUPPORTED;
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(path -> path.toString().endsWith(ending)).sorted().toList();
    }
  }
}
