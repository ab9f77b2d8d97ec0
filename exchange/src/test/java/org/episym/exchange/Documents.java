package org.episym.exchange;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.read.ModelReader;
import org.episym.exchange.internal.sbml.SbmlReader;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.JSBML;
import org.sbml.jsbml.text.parser.ParseException;

/** Small SBML documents, in which {@code {a*b}} stands for that formula's MathML. */
final class Documents {
  static final String SPECIES =
      """
      <listOfCompartments><compartment id="town" size="2" constant="true"/></listOfCompartments>
      <listOfSpecies>
        <species id="S" compartment="town" initialAmount="200" boundaryCondition="false"/>
        <species id="I" compartment="town" initialConcentration="5" boundaryCondition="false"/>
      </listOfSpecies>
      """;

  static {
    // The first use of the reader silences JSBML, which the formulas below would otherwise start.
    read(level2(""));
  }

  private Documents() {}

  static String level2(String body) {
    return document("http://www.sbml.org/sbml/level2/version4\" level=\"2\" version=\"4", body);
  }

  static String level3(String body) {
    return document(
        "http://www.sbml.org/sbml/level3/version2/core\" level=\"3\" version=\"2", body);
  }

  private static String document(String root, String body) {
    return "<sbml xmlns=\""
        + root
        + "\">\n<model id=\"m\">\n"
        + Pattern.compile("\\{(.*?)}").matcher(body).replaceAll(match -> mathMl(match.group(1)))
        + "</model></sbml>";
  }

  private static String mathMl(String formula) {
    try {
      return JSBML
          .writeMathMLToString(ASTNode.parseFormula(formula))
          .replaceFirst("<\\?xml.*\\?>", "")
          .replace('\n', ' ');
    } catch (ParseException | XMLStreamException e) {
      throw new IllegalArgumentException(formula, e);
    }
  }

  static Definition read(String xml) {
    return SbmlReader.read("model.xml", xml.getBytes(StandardCharsets.UTF_8));
  }

  /** An expression's number at the model's values. */
  static double number(Definition model, String expression) {
    return Values.of(model).number(expr(model, expression));
  }

  static Expr expr(Definition model, String expression) {
    return Elaborator.plain(model.scope())
        .scalar(ModelReader.query(model, expression).expression());
  }

  static double[] rates(Definition model) {
    return model.field().rates().stream().mapToDouble(Values.of(model)::number).toArray();
  }
}
