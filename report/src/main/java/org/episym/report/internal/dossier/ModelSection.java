package org.episym.report.internal.dossier;

import java.util.ArrayList;
import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.flow.Transfers;
import org.episym.core.internal.flow.Transfers.Arrow;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.State;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.work.Work;
import org.episym.report.internal.document.Block;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.document.Valuation;
import org.episym.report.internal.typeset.FlowDiagram;
import org.episym.symbolic.internal.Derivations;

/** The model as it was understood: its flow diagram, equations and parameters. */
final class ModelSection {
  private static final int MOST_DRAWN = 16;
  private static final int MOST_LISTED = 100;
  private static final int LONGEST_LABEL = 12;
  private static final long STEPS_FOR_DIAGRAM = 500_000;

  private ModelSection() {}

  static void write(Derivations derivations, Document out) {
    Definition model = derivations.definition();
    out.heading("The model");
    if (model.states().size() <= MOST_DRAWN) {
      Work.attempt(STEPS_FOR_DIAGRAM, () -> Transfers.of(model))
          .ifPresent(arrows -> diagram(derivations, arrows, out));
    }
    out.subheading("Equations");
    for (State state : first(model.states())) {
      Sym symbol = state.symbol();
      out.identity(
          Phrase.math(symbol + "'", "\\frac{d" + Latex.of(symbol) + "}{dt}"), state.rate());
    }
    remainder(model.states(), out);
    if (!model.parameters().isEmpty()) {
      out.subheading("Parameters");
      parameters(model, out);
      remainder(model.parameters(), out);
    }
  }

  /** A long rate is labelled by a number, and given below. */
  private static void diagram(Derivations derivations, List<Arrow> arrows, Document out) {
    Definition model = derivations.definition();
    String letter = model.scope().declares("f_1") || model.scope().declares("f1") ? "flow_" : "f_";
    List<Arrow> labelled = new ArrayList<>();
    int named = 0;
    for (Arrow arrow : arrows) {
      boolean fits = Latex.width(Layout.of(arrow.rate())) <= LONGEST_LABEL;
      Expr label = fits ? arrow.rate() : Exprs.named(letter + ++named, arrow.rate());
      labelled.add(new Arrow(arrow.from(), arrow.to(), label));
    }
    List<Sym> infected = Work.attempt(Work.DEFAULT_STEPS, derivations::infected).orElse(List.of());
    Work.attempt(
            Work.DEFAULT_STEPS, () -> new FlowDiagram(model.stateSymbols(), infected, labelled))
        .ifPresent(
            diagram -> {
              String caption =
                  "The flows, with their total rates."
                      + (infected.isEmpty() ? "" : " Infected states are red.");
              out.block(new Block.Illustration(diagram, Phrase.of(caption)));
              labelled.forEach(arrow -> out.explain(arrow.rate()));
            });
  }

  private static void parameters(Definition model, Document out) {
    Valuation valuation = new Valuation(Values.of(model).evaluator());
    boolean described =
        model.parameters().stream().anyMatch(parameter -> !parameter.description().isEmpty());
    int columns = described ? 4 : 3;
    List<List<Object>> rows = new ArrayList<>();
    for (Parameter parameter : first(model.parameters())) {
      List<Object> row =
          List.of(
              parameter.symbol(),
              valuation.present(parameter.symbol()).value(),
              range(parameter.range()),
              parameter.description());
      rows.add(row.subList(0, columns));
    }
    out.table(List.of("parameter", "value", "range", "meaning").subList(0, columns), rows);
  }

  private static Phrase range(Range range) {
    return range.equals(Range.POSITIVE)
        ? Phrase.of("positive")
        : Phrase.of(
            "from ",
            range.low().orElse(Exprs.INFINITY.negate()),
            " to ",
            range.high().orElse(Exprs.INFINITY));
  }

  private static <T> List<T> first(List<T> all) {
    return all.subList(0, Math.min(all.size(), MOST_LISTED));
  }

  private static void remainder(List<?> all, Document out) {
    if (all.size() > MOST_LISTED) {
      out.paragraph("and " + (all.size() - MOST_LISTED) + " more.");
    }
  }
}
