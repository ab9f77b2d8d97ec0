package org.episym.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.episym.cli.Cli;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.read.ModelReader;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.equilibria.Folds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BranchSectionTest {
  private static JsonNode bifurcations(Cli cli) {
    return cli.json().get("diagram").get("bifurcations");
  }

  @Test
  void theFoldOfAthithanAndGhoshIsTheExactOne() {
    String file = "papers/athithan-ghosh-2015/reduced.epi";
    Definition model = ModelReader.read(Cli.ROOT.resolve(file));
    double exact =
        Folds.at(Derivations.of(model), Values.of(model))
            .get(0)
            .get(Exprs.symbol("beta"))
            .toDouble();
    JsonNode fold =
        bifurcations(Cli.run("bifurcation", file, "--branches", "--format", "json")).get(1);
    assertEquals(exact, fold.get("parameter").asDouble(), 1e-11);
    assertEquals(0.689585, fold.get("R0").asDouble(), 1e-6);
  }

  /** The fold is at I = 1/10; the trace 3/4 - beta I^2 vanishes at I = 3/19. */
  @Test
  void aClosedPopulationWithABranchThatMeetsNoOther() {
    String model =
        """
        parameter beta = 31
        S -> I : beta*S*I^2
        I -> R : I
        R -> S : R/4
        initial S = 0.7, I = 0.3, R = 0
        bifurcation beta
        """;
    JsonNode points =
        bifurcations(Cli.piping(model, "bifurcation", "-", "--branches", "--format", "json"));
    assertEquals(2, points.size());
    assertEquals(20, points.get(0).get("parameter").asDouble(), 1e-9);
    assertEquals("hopf", points.get(1).get("kind").asText());
    assertEquals(361.0 / 12, points.get(1).get("parameter").asDouble(), 1e-7);
  }

  @Test
  void theDiagramTellsStableFromUnstable(@TempDir Path folder) throws IOException {
    Path plot = folder.resolve("diagram.svg");
    assertEquals(
        0, Cli.run("bifurcation", "examples/seir.epi", "--against", "R0", "--plot", plot).status());
    String svg = Files.readString(plot);
    assertTrue(svg.contains(">stable<") && svg.contains(">unstable<") && svg.contains("dasharray"));
  }

  @Test
  void aRangeMustRise() {
    assertEquals(2, Cli.run("bifurcation", "examples/seir.epi", "--range", "2,1").status());
  }
}
