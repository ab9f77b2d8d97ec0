package org.episym.manuscript;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.episym.verify.Verdict;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Four whole manuscripts with planted errors. The table of their results is model-labelled. */
class WrittenPapersTest {
  private static final Path FOLDER = Path.of("src/test/resources/written");

  private record Row(String paper, String file, int from, int to, String truth, String what) {
    static Row of(String line) {
      String[] cells = line.split("\t", -1);
      return new Row(
          cells[0],
          cells[1],
          Integer.parseInt(cells[2]),
          Integer.parseInt(cells[3]),
          cells[4],
          cells[5]);
    }

    boolean holds(String name, int line) {
      return Path.of(name).endsWith(file) && from <= line && line <= to;
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dengue-controls/main.tex",
        "malaria-bifurcation/main.tex",
        "quarantine/main.tex",
        "typhoid/main.md"
      })
  void findsTheErrorsAndAccusesNothingElse(String paper) throws IOException {
    List<Row> rows =
        Files.readAllLines(FOLDER.resolve("expected.tsv")).stream()
            .skip(1)
            .map(Row::of)
            .filter(row -> row.paper.equals(paper))
            .toList();
    Audit audit = Manuscript.read(FOLDER.resolve(paper)).audit();
    List<String> wrong = new ArrayList<>();
    int leftOut = 0;
    for (Row row : rows.stream().filter(own -> !own.truth.equals("either")).toList()) {
      List<Verdict> verdicts =
          audit.results().stream()
              .filter(result -> row.holds(result.file(), result.line()))
              .map(Audit.Result::verdict)
              .filter(verdict -> verdict != Verdict.UNDECIDED)
              .toList();
      if (verdicts.isEmpty()
          && audit.skipped().stream().anyMatch(left -> row.holds(left.file(), left.line()))) {
        leftOut++;
      } else if (verdicts.isEmpty()
          || verdicts.contains(Verdict.REFUTED) != row.truth.equals("false")) {
        wrong.add(row.what + " is " + row.truth + ": " + verdicts);
      }
    }
    audit.findings().stream()
        .flatMap(List::stream)
        .filter(result -> rows.stream().noneMatch(row -> row.holds(result.file(), result.line())))
        .forEach(result -> wrong.add("unlisted: " + result));
    assertEquals(List.of(), wrong);
    assertTrue(leftOut <= rows.size() / 10, leftOut + " of " + rows.size() + " were left out");
  }
}
