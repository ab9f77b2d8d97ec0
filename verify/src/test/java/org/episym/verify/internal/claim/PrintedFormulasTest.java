package org.episym.verify.internal.claim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Sampler;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.Claim;
import org.episym.numeric.internal.compile.Bytecode;
import org.episym.numeric.internal.compile.Kernel;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.check.Checker;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles what is derived from each paper's equations, and runs it against what the paper printed.
 */
class PrintedFormulasTest {
  private static final int POINTS = 20;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aldila-angelina-2021",
        "athithan-ghosh-2015",
        "pandey-2014-biological",
        "pandey-chemical",
        "sitrs-four-controls"
      })
  void compiledFormulasMatchExactlyThePrintedOnesThatAreTrue(String paper) throws IOException {
    Path folder = Path.of("../papers", paper);
    Map<String, Subject> subjects = new HashMap<>();
    Map<String, String> expected = new TreeMap<>();
    Map<String, String> actual = new TreeMap<>();
    for (String row :
        Files.readAllLines(folder.resolve("expected.tsv")).stream().skip(1).toList()) {
      String[] cells = row.split("\t", -1);
      Subject subject =
          subjects.computeIfAbsent(
              cells[0],
              file -> new Subject(Derivations.of(ModelReader.read(folder.resolve(file))), 1));
      Claim claim =
          subject.model().claims().stream()
              .filter(c -> c.label().equals(cells[1]))
              .findFirst()
              .orElseThrow();
      matches(Problem.of(subject, claim))
          .ifPresent(
              match -> {
                expected.put(cells[0] + " " + cells[1], cells[2]);
                actual.put(cells[0] + " " + cells[1], match.toString());
              });
    }
    assertTrue(actual.size() >= 10, actual::toString);
    actual.entrySet().removeAll(expected.entrySet());
    assertEquals(Map.of(), actual);
  }

  /** Empty unless the claim equates explicit formulas, and applies at one of the points. */
  private static Optional<Boolean> matches(Problem problem) {
    List<Sym> inputs = List.copyOf(Walk.symbols(problem.exprs()));
    if (!(problem.proposition() instanceof Proposition.Equal equal)
        || problem.atValues()
        || inputs.stream()
            .anyMatch(x -> x.kind() != Sym.Kind.PLAIN && x.kind() != Sym.Kind.INITIAL)) {
      return Optional.empty();
    }
    Kernel derived =
        Bytecode.compile(equal.pairs().stream().map(pair -> pair.derived()).toList(), inputs);
    Sampler sampler = Sampler.nearOne(problem::range);
    List<Boolean> agreements = new ArrayList<>();
    for (int point = 0; point < POINTS; point++) {
      Map<Sym, Real> values =
          inputs.stream().collect(Collectors.toMap(x -> x, sampler.at(point)::value));
      double[] out = new double[equal.pairs().size()];
      derived.evaluate(inputs.stream().map(values::get).mapToDouble(Real::toDouble).toArray(), out);
      for (int k = 0; k < out.length && Checker.holdsAt(problem.domain(), values); k++) {
        double compiled = out[k];
        sampler
            .value(equal.pairs().get(k).printed(), point)
            .filter(printed -> !Double.isNaN(compiled))
            .map(Real::toDouble)
            .ifPresent(
                printed ->
                    agreements.add(Math.abs(compiled - printed) <= 1e-8 * (1 + Math.abs(printed))));
      }
    }
    return agreements.stream().reduce(Boolean::logicalAnd);
  }
}
