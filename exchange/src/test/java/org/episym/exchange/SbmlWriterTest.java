package org.episym.exchange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.episym.core.Model;
import org.episym.core.internal.library.Bridge;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.print.ModelWriter;
import org.episym.core.internal.read.ModelReader;
import org.episym.exchange.internal.sbml.SbmlWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbml.jsbml.SBMLDocument;
import org.sbml.jsbml.SBMLError;
import org.sbml.jsbml.SBMLReader;

class SbmlWriterTest {
  private static final String FLOWS =
      """
      model "<SIR> & 'more'"
      source "a < b"
      parameter beta = 3*gamma "contacts </model>", gamma = 1/7 in [0, 1], model = 1.5e-12, time = 4e10
      control u = 0.1 in [0, 0.9]
      let N = S + I + R
      let doubled = 2*@R0
      S -> I : beta*(1 - u)*ifelse(t > 10, 1, 1/2)*S*I/N
      I -> R : gamma*I + model*sqrt(time)*I^2
      R -> : R/100
      initial S = 1/gamma, I = 0.25, R = 0
      event at 20: beta = beta/2, I = I + 5
      event at 20: beta = beta + 1
      infected I
      new I = beta*S*I/N
      minimize I + u^2 over [0, 60]
      scenario high: beta = 1, I(0) = 3
      """;

  private static Definition again(Definition model) {
    return Documents.read(SbmlWriter.write(model));
  }

  @Test
  void aModelReadsBackWhole() {
    Definition model = ModelReader.parse("flows", FLOWS);
    assertEquals(ModelWriter.write(model), ModelWriter.write(again(model)));
  }

  @Test
  void theFileValidates() throws XMLStreamException {
    for (String text : List.of(FLOWS, "x' = min(x, a) - x(0)\ninitial x = 2")) {
      SBMLDocument document = SBMLReader.read(SbmlWriter.write(ModelReader.parse("model", text)));
      document.checkConsistencyOffline();
      assertEquals(
          List.of(),
          document.getErrorLog().getValidationErrors().stream()
              .filter(e -> e.isError() || e.isFatal())
              .map(SBMLError::toString)
              .toList());
    }
  }

  @Test
  void aParameterCalledTIsNotTime() {
    Definition model = ModelReader.parse("model", "parameter t = 3\nx' = t*x\ninitial x = 2");
    assertArrayEquals(new double[] {6}, Documents.rates(again(model)));
  }

  @Test
  void anAnnotationThatNoLongerFitsIsIgnoredWithAWarning() {
    String edited =
        SbmlWriter.write(ModelReader.parse("flows", FLOWS)).replace("infected I", "infected Z");
    assertTrue(Documents.read(edited).warnings().toString().contains("no longer fits"));
  }

  @Test
  void theLibraryReadsWhatItWrites(@TempDir Path folder) throws IOException {
    Model model = Bridge.model(ModelReader.parse("flows", FLOWS));
    Path file = Files.writeString(folder.resolve("a model.xml"), Sbml.write(model));
    assertEquals(Bridge.definition(model).field(), Bridge.definition(Sbml.read(file)).field());
  }

  @Property(seed = "1", tries = 40)
  void anyRightSideKeepsItsValue(@ForAll("formulas") String formula) {
    Definition model =
        ModelReader.parse("model", "parameter a = 0.7\ninitial x = 1.3\nx' = " + formula);
    double expected = Documents.rates(model)[0];
    assertEquals(expected, Documents.rates(again(model))[0], 1e-13 * Math.abs(expected));
  }

  @Provide
  Arbitrary<String> formulas() {
    Arbitrary<String> forms =
        Arbitraries.of(
            "(A - B)",
            "(A + B)",
            "A*B",
            "A/(1 + (B)^2)",
            "(-A)",
            "atan(A)*cos(B)",
            "max(A, B)",
            "log(2 + abs(A))^sin(B)",
            "ifelse(A < 0.9, A, B)",
            "sqrt(1 + (A)^2)");
    return Arbitraries.recursive(
        () -> Arbitraries.of("x", "a", "t", "2", "0.125", "(1/3)", "3e-20", "x(0)"),
        part ->
            Combinators.combine(forms, part, part)
                .as((form, a, b) -> form.replace("A", a).replace("B", b)),
        1,
        3);
  }
}
