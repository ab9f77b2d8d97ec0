package org.episym.cli.internal.report;

import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.episym.cli.internal.command.Context;
import org.episym.cli.internal.document.Block;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.document.Phrase;
import org.episym.cli.internal.document.Tone;
import org.episym.cli.internal.simulate.Request;
import org.episym.cli.internal.simulate.SimulationSection;
import org.episym.cli.internal.verify.Case;
import org.episym.core.internal.model.Definition;

/** Everything that can be derived from one model. A part that does not apply says why. */
final class Chapter {
  private final Case file;
  private final Definition model;
  private final Context context;
  private final Optional<Double> until;
  private final Consumer<Document> report;

  Chapter(Case file, Context context, Optional<Double> until, Consumer<Document> report) {
    this.file = file;
    this.model = file.model();
    this.context = context;
    this.until = until;
    this.report = report;
  }

  static String title(Case file) {
    return StringUtils.defaultIfEmpty(
        file.model().title(), String.valueOf(file.path().getFileName()));
  }

  void write() {
    report.accept(new Document().block(new Block.Heading(0, Phrase.of(title(file)))));
    part("the model's description", out -> ModelSection.write(file.derivations(), out));
    // PARTS
    until.ifPresent(
        end ->
            part(
                "the simulation",
                out -> SimulationSection.write(model, Request.of(model, 0, end), context, out)));
  }

  private void part(String subject, Consumer<Document> section) {
    context.progress().show(file.path() + ": " + subject);
    Document part = Document.at(model);
    part.attempt(subject, () -> section.accept(part));
    part.where();
    part.content()
        .warnings()
        .forEach(
            warning ->
                part.paragraph(Phrase.toned(Tone.DOUBTFUL, "Warning: ", Phrase.message(warning))));
    report.accept(part);
  }
}
