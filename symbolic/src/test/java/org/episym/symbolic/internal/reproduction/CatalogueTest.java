package org.episym.symbolic.internal.reproduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.read.ModelReader;
import org.episym.symbolic.internal.Derivations;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class CatalogueTest {
  @TestFactory
  Stream<DynamicTest> inferenceGivesTheKnownR0() throws IOException {
    String catalogue = Files.readString(Path.of("src/test/resources/reproduction/catalogue.txt"));
    return Arrays.stream(catalogue.split("(?m)^== "))
        .skip(1)
        .map(entry -> entry.split("; |\\R", 3))
        .map(parts -> DynamicTest.dynamicTest(parts[0], () -> check(parts[0], parts[1], parts[2])));
  }

  private static void check(String name, String infected, String text) {
    Definition model = ModelReader.parse(name, text);
    Derivations derivations = Derivations.of(model);
    assertEquals(infected, StringUtils.join(derivations.infected(), ", "), name);
    Expr expected =
        Elaborator.plain(model.scope()).scalar(model.scope().abbreviations().get("expected"));
    Models.assertSame(expected, derivations.reproduction().r0(), model);
    assertTrue(
        derivations.reproduction().hypotheses().stream()
            .noneMatch(h -> h.status() == Hypothesis.Status.FAILS),
        name);
  }
}
