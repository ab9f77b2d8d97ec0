package org.episym.report.internal.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Presented;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Json;
import org.episym.report.internal.document.Legible;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.plot.Panel;
import org.episym.verify.internal.sensitivity.LocalSensitivity;
import org.episym.verify.internal.sensitivity.LocalSensitivity.Row;
import org.episym.verify.internal.sensitivity.Target;

/** The elasticities: formulas where a reader could use them, and numbers where values exist. */
final class ElasticityTable {

  private static final int LONGEST_FORMULA = 150;
  private static final int LONGEST_IN_A_CELL = 22;

  private final Target target;
  private final Values values;
  private final List<Sym> parameters;

  ElasticityTable(Target target, List<Sym> parameters) {
    this.target = target;
    this.values = target.values();
    this.parameters = parameters;
  }

  /** Returns the bar chart, if there are numbers. */
  Optional<Panel> write(Findings findings, Document out) {
    out.heading("Elasticities");
    LocalSensitivity elasticities = new LocalSensitivity(target, parameters);
    List<Row> rows = elasticities.rows();
    if (elasticities.atCorner()) {
      out.warning(
          "two terms of a max or min are equal at these values, so the quantity has a corner here; the elasticities are those of one side");
    }
    Json json = new Json();
    for (Row row : rows) {
      json.put(row.parameter().toString(), json(row));
      number(row.parameter()).ifPresent(value -> findings.put(row.parameter(), "value", value));
      row.number().ifPresent(number -> findings.put(row.parameter(), "elasticity", number));
    }
    out.put("elasticities", json);
    out.paragraph(
        "The change in ",
        SensitivitySection.name(target),
        ", in percent, for each percent of change in a parameter",
        target.formula().isPresent() ? "." : ", by central differences.");
    List<Row> shown = Findings.leading(rows, row -> row.number().orElse(0), out);
    table(shown, out);
    List<Row> valued = shown.stream().filter(row -> row.number().isPresent()).toList();
    return valued.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Panel.Bars(
                "",
                "elasticity of " + target.label(),
                valued.stream().map(row -> row.parameter().toString()).toList(),
                List.of(
                    new Panel.BarSet(
                        "",
                        valued.stream()
                            .map(row -> Panel.Bar.of(row.number().orElseThrow()))
                            .toList()))));
  }

  private static Object json(Row row) {
    return row.formula()
        .<Object>map(formula -> new Presented(formula, row.number()))
        .orElseGet(() -> Legible.valueOnly(row.number()));
  }

  private void table(List<Row> rows, Document out) {
    boolean formulas = rows.stream().anyMatch(row -> row.formula().isPresent());
    List<List<?>> cells = new ArrayList<>();
    List<Row> below = new ArrayList<>();
    for (Row row : rows) {
      Optional<Expr> brief = row.formula().filter(f -> Walk.printedSize(f) <= LONGEST_IN_A_CELL);
      boolean readable =
          row.formula().filter(f -> Walk.printedSize(f) <= LONGEST_FORMULA).isPresent();
      Object formula = brief.isPresent() ? brief : readable ? "below" : "too long to show";
      if (brief.isEmpty() && readable) {
        below.add(row);
      }
      cells.add(
          List.of(row.parameter(), number(row.parameter()), row.number(), formula)
              .subList(0, formulas ? 4 : 3));
    }
    out.table(
        List.of("parameter", "value", "elasticity", "formula").subList(0, formulas ? 4 : 3), cells);
    for (Row row : below) {
      Phrase name =
          Phrase.math(
              "elasticity by " + row.parameter(), "\\Upsilon_{" + Latex.of(row.parameter()) + "}");
      out.identity(name, row.formula().orElseThrow());
    }
  }

  private OptionalDouble number(Expr expr) {
    return Presented.of(expr, values).value();
  }
}
