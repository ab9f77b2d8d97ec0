package org.episym.report.internal.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Value;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.Query;
import org.episym.core.internal.work.Work;
import org.episym.report.UsageException;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Legible;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.plot.Figure;
import org.episym.report.internal.plot.Panel;
import org.episym.report.internal.section.Context;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.algebra.Tidy;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.query.Queries;
import org.episym.verify.internal.sensitivity.Target;

/** How a quantity depends on the parameters: near their values, and over their ranges. */
public final class SensitivitySection {
  private static final int PRCC_SAMPLES = 1000;
  private static final int SOBOL_SAMPLES = 4096;
  private static final int COSTLY_SOBOL_SAMPLES = 256;
  private static final int MOST_PARAMETERS_UNASKED = 40;

  private final SensitivityOptions options;
  private final Context context;
  private final Document out;
  private final Ranges ranges;
  private final Target target;
  private final List<Sym> parameters;
  private final Findings findings = new Findings();
  private final List<Panel> panels = new ArrayList<>();

  private SensitivitySection(
      Derivations derivations, SensitivityOptions options, Context context, Document out) {
    this.options = options;
    this.context = context;
    this.out = out;
    ranges = new Ranges(derivations.definition(), options);
    target = target(new Subject(derivations, context.seed()), options.expression);
    parameters =
        options.parameters.isEmpty()
            ? Stream.concat(target.parameters().stream(), ranges.box().stated().keySet().stream())
                .distinct()
                .toList()
            : symbols("--parameters", options.parameters);
  }

  public static void write(Derivations derivations, Context context, Document out) {
    SensitivityOptions options = new SensitivityOptions(context.options());
    SensitivitySection section = new SensitivitySection(derivations, options, context, out);
    if (section.target.isR0()) {
      derivations.diseaseFreePoint().warnings().forEach(out::warning);
    }
    section.write();
  }

  private static Target target(Subject subject, String expression) {
    Query query = ModelReader.query(subject.model(), expression);
    Value value = Queries.formula(subject, query);
    if (!(value instanceof Value.Scalar scalar)) {
      throw new UsageException("--of needs a single value, but this is " + value.shape());
    }
    return new Target(subject, query, scalar.expr());
  }

  /** The quantity as the user wrote it. */
  static Phrase name(Target target) {
    return target.isR0() && target.isPlain()
        ? Legible.R0
        : Phrase.of(target.query().expression(), Text.of(target.query().clauses()));
  }

  private List<Sym> symbols(String flag, List<String> names) {
    return names.stream()
        .map(name -> Ranges.symbol(target.model(), flag, name))
        .distinct()
        .toList();
  }

  private void write() {
    List<Sym> axes = symbols("--contour", options.contour);
    if (!options.contour.isEmpty() && axes.size() != 2) {
      throw new UsageException("--contour needs two different parameters, such as beta,gamma");
    }
    quantity();
    if (parameters.isEmpty() && axes.isEmpty()) {
      out.paragraph("It depends on no parameter.");
      return;
    }
    if (options.elasticities || !options.chooses()) {
      out.attempt(
          "the elasticities",
          () ->
              new ElasticityTable(target, parameters).write(findings, out).ifPresent(panels::add));
    }
    if (options.chooses()) {
      global(options.prcc, options.sobol);
    } else {
      unasked();
    }
    findings.writeCsv(out);
    if (!axes.isEmpty()) {
      OptionalDouble level =
          options.level.isPresent()
              ? options.level
              : target.isR0() ? OptionalDouble.of(1) : OptionalDouble.empty();
      out.attempt(
          "the contours",
          () -> panels.add(new ContourMap(target, axes, level).write(ranges, context, out)));
    }
    if (context.plotting() && !panels.isEmpty()) {
      out.figure(
          new Figure("", options.chooses() ? panels : panels.subList(0, 1)),
          "Sensitivity of ",
          name(target),
          ".");
    }
  }

  private void quantity() {
    out.put("of", options.expression);
    Optional<Expr> formula = target.formula().filter(any -> target.isExplicit());
    if (formula.isPresent()) {
      Expr tidy = Tidy.of(formula.get(), target.model());
      Expr shown = tidy instanceof Named named ? named.body() : tidy;
      out.equation(name(target), shown).put("quantity", shown);
    } else {
      Work.attempt(Work.DEFAULT_STEPS, target::value)
          .ifPresent(
              value ->
                  out.display(name(target), " = ", value)
                      .put("quantity", Legible.valueOnly(OptionalDouble.of(value))));
    }
  }

  /** With no flag that chooses, the sampled indices are given where they cost next to nothing. */
  private void unasked() {
    boolean wanted =
        !options.ranges.isEmpty() || options.spread().isPresent() || options.samples.isPresent();
    boolean ready =
        Work.attempt(
                    Work.DEFAULT_STEPS,
                    () ->
                        parameters.stream()
                            .flatMap(p -> ranges.box().forSample(p).stream())
                            .count())
                .orElse(0L)
            > 0;
    if (wanted || (ready && target.isCheap() && parameters.size() <= MOST_PARAMETERS_UNASKED)) {
      global(true, true);
    } else {
      out.where()
          .paragraph(
              ready ? "" : "Once each parameter has a value or a finite range, ",
              Phrase.code("--prcc"),
              " and ",
              Phrase.code("--sobol"),
              " give indices over the parameters' ranges.");
    }
  }

  private void global(boolean prcc, boolean sobol) {
    GlobalTables tables = new GlobalTables(target, context, findings, out);
    if (!(prcc || sobol)
        || !out.attempt("the ranges to sample", () -> tables.ranges(parameters, ranges))) {
      return;
    }
    if (prcc) {
      int samples = options.samples(Math.max(PRCC_SAMPLES, 4 * parameters.size()));
      out.attempt("the rank correlations", () -> panels.add(tables.prcc(samples)));
    }
    if (sobol) {
      int samples = options.samples(target.isCheap() ? SOBOL_SAMPLES : COSTLY_SOBOL_SAMPLES);
      out.attempt("the Sobol indices", () -> panels.add(tables.sobol(samples)));
    }
  }
}
