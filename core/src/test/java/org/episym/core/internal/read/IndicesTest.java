package org.episym.core.internal.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Event;
import org.episym.core.internal.syntax.Claim;
import org.junit.jupiter.api.Test;

class IndicesTest {
  @Test
  void writesGroupsOutWithTheirContactMatrix() {
    Models.assertSameModel(
        """
        parameter C_a_a = 2, C_a_b = 4, C_b_a = 6, C_b_b = 8
        S_a' = -S_a*(C_a_a*I_a + C_a_b*I_b)
        I_a' = S_a*(C_a_a*I_a + C_a_b*I_b)
        S_b' = -S_b*(C_b_a*I_a + C_b_b*I_b)
        I_b' = S_b*(C_b_a*I_a + C_b_b*I_b)
        initial S_a = 10, S_b = 20, I_a = 1, I_b = 1
        infected I_a, I_b
        """,
        """
        index i, j in [a, b]
        parameter C[i, j] = 2*[[1, 2], [3, 4]]
        S[i] -> I[i] : S[i]*sum(j, C[i, j]*I[j])
        initial S[i] = [10, 20], I[i] = 1
        infected I[i]
        """);
  }

  @Test
  void writesAChainOut() {
    Models.assertSameModel(
        "I_1' = -k*I_1\nI_2' = k*I_1 - 2*I_2\nI_3' = k*I_2 - 3*I_3\nR' = I_3",
        "let n = 3\nindex i in 1..n\nI[1]' = -k*I[1]\ndI[i]/dt = k*I[i - 1] - i*I[i] for i in 2..n\nR' = I[n]");
  }

  @Test
  void narrowsSumsAndClosesRings() {
    Models.assertSameModel(
        "x_1' = x_2 + x_3 + x_2^2\nx_2' = x_1 + x_3 + x_3^2 + x_1^3\nx_3' = x_1 + x_2 + x_1^2 + x_1^3 + x_2^3",
        "index i, j in 1..3\nx[i]' = sum(j != i, x[j]) + x[mod(i, 3) + 1]^2 + sum(j < i, x[j]^3)");
  }

  @Test
  void repeatsAClaimButNotForAnIndexOfItsSettingsAlone() {
    Definition model =
        Models.of(
            "index i in 1..2\nx[i]' = -k[i]*x[i]\nclaim \"a\": @f[x[i]] < 0\nclaim \"b\": x[1] > 0 with k[i] = 1");
    assertEquals(
        List.of("a (i = 1)", "a (i = 2)", "b"), model.claims().stream().map(Claim::label).toList());
    assertEquals(2, model.claims().get(2).clauses().settings().size());
  }

  @Test
  void repeatsAnEvent() {
    Definition model = Models.of("index k in 1..3\nS' = 1\nevent at 10*k: S = S/2");
    assertEquals("[10, 20, 30]", model.events().stream().map(Event::time).toList().toString());
  }

  @Test
  void readsAListWithAnIndexInItAnewEachTime() {
    assertEquals(
        20, Models.value(Models.of("index i in 1..2\nparameter p[i] = [i, 10*i]"), "p[2]"));
  }

  @Test
  void readsALargeInlineMatrixOnce() {
    String row =
        IntStream.rangeClosed(1, 60)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(", ", "[", "]"));
    Definition model =
        Models.of(
            "index i, j in 1..60\nparameter C[i, j] = ["
                + String.join(",\n", Collections.nCopies(60, row))
                + "]");
    assertEquals(47, Models.value(model, "C[13, 47]"));
  }

  @Property(seed = "1", tries = 15)
  void sumsATriangle(@ForAll @IntRange(min = 1, max = 150) int n) {
    Definition model = Models.of("index i, j in 1.." + n + "\nlet total = sum(i, sum(j <= i, j))");
    assertEquals(n * (n + 1.0) * (n + 2) / 6, Models.value(model, "total"));
  }
}
