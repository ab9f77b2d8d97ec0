package org.episym.core.internal.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.episym.core.Diagnostic;
import org.episym.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MistakesTest {
  /** Each case is a title after "== ", a model, a line "--", and the messages with their hints. */
  static Stream<Arguments> cases() throws IOException {
    return Arrays.stream(
            Files.readString(Path.of("src/test/resources/read/mistakes.txt")).split("(?m)^== "))
        .skip(1)
        .map(text -> Arguments.of((Object[]) text.replaceFirst("\n", "\n--\n").split("(?m)^--\n")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void explains(String title, String model, String expected) {
    StringBuilder actual = new StringBuilder();
    for (Diagnostic mistake :
        assertThrows(InputException.class, () -> Models.of(model), title).diagnostics()) {
      actual.append(mistake.line() + ":" + mistake.column() + " " + mistake.message() + "\n");
      actual.append(mistake.hint().isEmpty() ? "" : "  " + mistake.hint() + "\n");
    }
    assertEquals(expected, actual.toString(), title);
  }

  @Test
  void pointsAtThePlaceInItsLine() {
    assertEquals(
        new Diagnostic(
            "m.epi", 3, 9, 4, "    - β*gama", "`gama` is not declared; did you mean `gamma`?", ""),
        Models.refusal(() -> Models.of("parameter beta, gamma\nI' = beta*I\n    - β*gama")));
  }

  @Test
  void stopsAfterTwentyMistakes() {
    assertEquals(
        20,
        assertThrows(InputException.class, () -> Models.of("?\n".repeat(500)))
            .diagnostics()
            .size());
  }

  @Test
  void doubtsFreeNamesThatLookLikeSlips() {
    assertEquals(
        List.of(
            "`betaSI` is read as one parameter; is a `*` missing?",
            "`gama` is read as a parameter of its own; did you mean `gamma`?"),
        Models.of("S' = -betaSI\nI' = beta*S*I - gamma*I - gamma1*I - zeta*eta*I\nR' = gama*I")
            .warnings()
            .stream()
            .map(Diagnostic::message)
            .toList());
  }

  @Test
  void warnsOfAValueOutsideItsRange() {
    assertEquals(
        List.of(1, 2),
        Models.of("parameter a = -1\nparameter p = 2 in [0, 1]\nparameter q = 0 in [0, 1]")
            .warnings()
            .stream()
            .map(Diagnostic::line)
            .toList());
  }
}
