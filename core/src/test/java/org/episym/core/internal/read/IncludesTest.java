package org.episym.core.internal.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.episym.core.internal.model.Definition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncludesTest {
  private static final String BASE =
      """
      model "base"
      parameter beta = 2 in [1, 5] "contact", gamma = 1
      let k = gamma
      S' = -beta*S*I
      I' = beta*S*I
      I -> R : k*I
      initial I = 1
      infected I
      claim "R0": @R0 > 0
      """;

  private final Path folder;

  IncludesTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    return Files.writeString(file, text);
  }

  @Test
  void replacesWhatTheBaseSays() throws IOException {
    write("my models/base.epi", BASE);
    Path variant =
        write(
            "variant.epi",
            """
            model "variant"
            include "my models\\base.epi" without claims
            parameter phi = 3
            S -> V : phi*S
            replace S' = 1 - beta*S*I
            replace beta = 4, k = 2*gamma
            replace control gamma in [0, 9]
            replace I -> R : k*I^2
            replace initial I = 5
            replace infected I, R
            """);
    String whole =
        """
        parameter beta = 4 in [1, 5] "contact"
        control gamma = 1 in [0, 9]
        parameter phi = 3
        let k = 2*gamma
        S' = 1 - beta*S*I - phi*S
        I' = beta*S*I - k*I^2
        R' = k*I^2
        V' = phi*S
        initial I = 5
        infected I, R
        """;
    assertEquals(Models.meaning(Models.of(whole)), Models.meaning(ModelReader.read(variant)));
    assertEquals("variant", ModelReader.read(variant).title());
  }

  @Test
  void letsTheOuterFileHaveTheLastWordAndReadsEachFileOnce() throws IOException {
    write("base.epi", BASE);
    write("sub/first.epi", "include \"../base.epi\"\nreplace beta = 3");
    Definition model =
        ModelReader.read(
            write(
                "second.epi", "replace beta = 4\ninclude \"sub/first.epi\"\ninclude \"base.epi\""));
    assertEquals(4, Models.value(model, "beta"));
    assertEquals(1, model.claims().size());
    assertEquals(3, model.files().size());
  }

  @Test
  void resizesAnIndexedBase() throws IOException {
    write("base.epi", "let n = 2\nindex i in 1..n\nI[i]' = -I[i]");
    assertEquals(
        500,
        ModelReader.read(write("long.epi", "include \"base.epi\"\nreplace let n = 500"))
            .states()
            .size());
  }

  @Test
  void keepsTheFreeNamesOfABaseThatDeclaresNone() throws IOException {
    write("base.epi", "I' = beta*I");
    assertEquals(
        2,
        ModelReader.read(write("a.epi", "include \"base.epi\"\nparameter d\nI -> : d*I"))
            .parameters()
            .size());
    write("equations.epi", "I' = beta*I - gama*I");
    Path strict = write("b.epi", "include \"equations.epi\"\nparameter beta, gamma");
    assertTrue(
        Models.refusal(() -> ModelReader.read(strict))
            .message()
            .startsWith("`gama` is not declared"));
  }

  @Test
  void asksForReplaceWhereTheBaseIsOverridden() throws IOException {
    write("base.epi", BASE);
    Path variant = write("variant.epi", "include \"base.epi\"\nparameter beta = 3");
    assertTrue(Models.refusal(() -> ModelReader.read(variant)).hint().contains("`replace`"));
  }

  @Test
  void refusesACircle() throws IOException {
    write("b.epi", "include \"./a.epi\"");
    Path first = write("a.epi", "include \"b.epi\"");
    assertTrue(
        Models.refusal(() -> ModelReader.read(first))
            .message()
            .startsWith("the files include each other"));
  }

  @Test
  void takesValuesFromTablesBesideTheFile() throws IOException {
    write("data/contacts.csv", "\uFEFF;old;young\r\nold;1,5;2\r\nyoung;3;4,25\r\n");
    write("data/people.csv", "group,share,people\nyoung,0.7,700\nold,0.3,300\n");
    Definition model =
        ModelReader.read(
            write(
                "data/m.epi",
                "index a, b in [young, old]\nparameter C[a, b] = csv(\"contacts.csv\")/2\nparameter N[a] = csv(\"people.csv\", \"people\")"));
    assertEquals(1.5, Models.value(model, "C[young, old]"));
    assertEquals(300, Models.value(model, "N[old]"));
    assertEquals(3, model.files().size());
  }
}
