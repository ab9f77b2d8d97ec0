package org.episym.cli.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.episym.cli.internal.command.Context;
import org.episym.cli.internal.command.Failure;
import org.episym.cli.internal.command.Subcommand;
import org.episym.cli.internal.command.UsageError;
import org.episym.cli.internal.command.Workspace;
import org.episym.cli.internal.document.Block;
import org.episym.cli.internal.document.Content;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.document.Outcome;
import org.episym.cli.internal.document.Phrase;
import org.episym.cli.internal.document.Tone;
import org.episym.cli.internal.render.ArticleRenderer;
import org.episym.cli.internal.render.HtmlRenderer;
import org.episym.cli.internal.render.MarkdownRenderer;
import org.episym.cli.internal.render.TextRenderer;
import org.episym.cli.internal.verify.Case;
import org.episym.cli.internal.verify.Docket;
import org.episym.cli.internal.verify.Finding;
import org.episym.cli.internal.verify.FindingsSection;
import org.episym.cli.internal.verify.Summary;
import org.episym.core.internal.library.Overrides;
import org.episym.core.internal.model.ControlProblem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the findings and every derivation that applies. */
@Command(
    description = {
      "Write findings, derivations and plots as one .html, .tex or .md file.",
      "",
      "The HTML page needs no network. The .tex file compiles with pdflatex.",
      ""
    },
    footer = {
      "",
      "The exit status is that of verify; a derivation that does not apply is no failure.",
      "Example: episym report examples/seir.epi -o seir.html"
    })
public final class ReportCommand extends Subcommand {
  private static final Map<String, BiFunction<String, List<Block>, String>> FORMATS =
      Map.of(
          "html", HtmlRenderer::render,
          "htm", HtmlRenderer::render,
          "md", MarkdownRenderer::render,
          "tex", ArticleRenderer::render);

  @Mixin private final Docket docket = new Docket();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The file to write; its ending chooses the format.")
  private Path output = Path.of("");

  @Option(names = "--until", paramLabel = "T", description = "Also simulate up to this time.")
  private @Nullable Double until;

  @Option(names = "--findings-only", description = "Leave out the derivations and the plots.")
  private boolean findingsOnly;

  /** The findings, and then each part of each model's chapter, as they are finished. */
  private final List<Document> parts = new CopyOnWriteArrayList<>();

  @Override
  protected void run(Document out) {
    if (!FORMATS.containsKey(Workspace.extension(output))) {
      throw new UsageError("-o needs a name that ends in .html, .tex or .md, not " + output);
    } else if (until != null && !(until > 0 && Double.isFinite(until))) {
      throw new UsageError("--until needs a positive time");
    }
    docket.open(loader(), seed(), out);
    workspace().requireWritable(output);
    docket.judge(progress(), out);
    parts.add(findings(true));
    if (!findingsOnly) {
      docket.cases().stream()
          .filter(file -> !file.model().states().isEmpty())
          .collect(
              Collectors.groupingBy(
                  file -> file.model().field(), LinkedHashMap::new, Collectors.toList()))
          .values()
          .forEach(this::chapters);
    }
  }

  /** Files with the same equations share their derivations, but each has its own objective. */
  private void chapters(List<Case> alike) {
    Case main =
        alike.stream()
            .filter(file -> file.model().hints().bifurcation().isPresent())
            .findFirst()
            .orElse(alike.get(0));
    chapter(main).write(Optional.ofNullable(until));
    Set<ControlProblem> solved =
        new HashSet<>(List.of(main.model().control(), ControlProblem.NONE));
    alike.stream()
        .filter(file -> solved.add(file.model().control()))
        .forEach(file -> chapter(file).writeControl());
  }

  private Chapter chapter(Case file) {
    return new Chapter(file, new Context(seed(), true, progress()), parts::add);
  }

  private Document findings(boolean tidy) {
    List<Finding> findings = docket.findings(tidy);
    Document part = new Document();
    if (!findings.isEmpty()) {
      part.block(new Block.Heading(0, Phrase.of("Findings")));
      part.paragraph(
          Summary.of(findings),
          " Refuted means false, with a counterexample that a second method reproduced; confirmed means proved; supported means that a search found no counterexample.");
      FindingsSection.write(findings, part);
    }
    return part;
  }

  @Override
  protected void print(Document out, Optional<Failure> failure) {
    if (docket.cases().isEmpty()
        || failure.map(Failure::outcome).equals(Optional.of(Outcome.BAD_INPUT))) {
      return;
    }
    List<Finding> findings = docket.findings(false);
    out.outcome(Summary.outcome(findings));
    Document report = opening(out.content(), failure);
    List<Document> finished = List.copyOf(parts);
    report.add(finished.isEmpty() ? findings(false) : finished.get(0));
    if (!out.content().warnings().isEmpty()) {
      report.block(new Block.Heading(0, Phrase.of("Warnings")));
      out.content()
          .warnings()
          .forEach(warning -> notice(Tone.DOUBTFUL, "warning", warning, report));
    }
    finished.stream().skip(1).forEach(report::add);
    String text =
        Objects.requireNonNull(FORMATS.get(Workspace.extension(output)))
            .apply(title(), report.content().blocks());
    workspace().write(output, text);
    Phrase summary =
        Phrase.of("Wrote " + output + ". ", findings.isEmpty() ? "" : Summary.of(findings));
    terminal()
        .out()
        .print(TextRenderer.render(List.of(new Block.Paragraph(summary)), terminal().colour()));
  }

  /** The sources, and whatever makes the report incomplete or changes its values. */
  private Document opening(Content run, Optional<Failure> failure) {
    Document opening = new Document();
    citations().forEach(citation -> opening.paragraph(Phrase.toned(Tone.QUIET, citation)));
    Overrides overrides = loader().overrides();
    List<Phrase> flags = new ArrayList<>();
    overrides.scenarios().forEach(name -> flags.add(Phrase.code("--scenario " + name)));
    overrides.settings().forEach(setting -> flags.add(Phrase.code("--set " + setting)));
    if (!flags.isEmpty()) {
      opening.paragraph("The values are changed by ", flags, ".");
    }
    failure.ifPresent(cause -> notice(Tone.BAD, "incomplete", cause.message(), opening));
    run.mistakes().forEach(mistake -> notice(Tone.BAD, "error", mistake, opening));

    return opening;
  }

  private static void notice(Tone tone, String tag, String message, Document out) {
    String rest = StringUtils.substringAfter(message, "\n");
    List<Block> body = rest.isEmpty() ? List.of() : List.of(new Block.Verbatim(rest.stripIndent()));
    out.block(
        new Block.Card(
            tone, tag, Phrase.message(StringUtils.substringBefore(message, "\n")), body));
  }

  private List<String> citations() {
    return docket.cases().stream()
        .map(file -> file.model().citation())
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }

  private String title() {
    List<String> titles = docket.cases().stream().map(Chapter::title).distinct().toList();
    return titles.size() == 1 ? titles.get(0) : "Report on " + docket.name();
  }
}
