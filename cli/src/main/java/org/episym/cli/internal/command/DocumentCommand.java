package org.episym.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.EnumUtils;
import org.episym.cli.internal.document.Block;
import org.episym.cli.internal.document.Content;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.document.Json;
import org.episym.cli.internal.document.Outcome;
import org.episym.cli.internal.document.Tone;
import org.episym.cli.internal.render.CsvRenderer;
import org.episym.cli.internal.render.JsonRenderer;
import org.episym.cli.internal.render.LatexRenderer;
import org.episym.cli.internal.render.TextRenderer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command whose results go to standard output, in the format that the user chooses. */
public abstract class DocumentCommand extends Subcommand {
  /** The formats of standard output. */
  public enum Format {
    TEXT,
    JSON,
    LATEX,
    CSV
  }

  @Option(
      names = "--format",
      order = 80,
      paramLabel = "FORMAT",
      description = "text (the default), json, latex, or csv for a table.")
  private Format format = Format.TEXT;

  @Option(
      names = "--plot",
      order = 81,
      paramLabel = "OUT",
      description = "Draw the command's figure, if it has one, as an .svg or .png file.")
  private @Nullable Path plot;

  /** Adds the results to the document. */
  protected abstract void fill(Document out);

  protected final Format format() {
    return format;
  }

  /** False if there is no format of this name. */
  final boolean chooseFormat(String name) {
    Format chosen = EnumUtils.getEnumIgnoreCase(Format.class, name);
    format = chosen == null ? format : chosen;
    return chosen != null;
  }

  protected final Context context() {
    return new Context(seed(), plot != null, progress());
  }

  @Override
  protected final void run(Document out) {
    if (plot != null) {
      if (!List.of("svg", "png").contains(Workspace.extension(plot))) {
        throw new UsageError("--plot needs a name that ends in .svg or .png, not " + plot);
      }
      workspace().requireWritable(plot);
    }
    fill(out);
    if (plot != null) {
      draw(out, plot);
    }
  }

  private void draw(Document out, Path file) {
    for (Block block : out.content().blocks()) {
      if (block instanceof Block.Illustration illustration) {
        if (Workspace.extension(file).equals("svg")) {
          workspace().write(file, illustration.picture().svg());
        } else {
          workspace().write(file, illustration.picture().png());
        }
        return;
      }
    }
    out.warning("there is no figure to draw, so " + file + " was not written");
    out.outcome(Outcome.UNDECIDED);
  }

  /** Adds what was reached, when the work has ended or been abandoned; by default nothing. */
  protected void finish(Document out, Optional<Failure> failure) {}

  @Override
  protected final void print(Document out, Optional<Failure> failure) {
    if (failure.isPresent() && failure.get().outcome() == Outcome.BAD_INPUT) {
      return;
    }
    finish(out, failure);
    Content content = out.content();
    switch (format) {
      case TEXT ->
          terminal().out().print(TextRenderer.render(content.blocks(), terminal().colour()));
      case LATEX -> terminal().out().print(LatexRenderer.render(content.blocks()));
      case JSON -> JsonRenderer.render(json(content, failure), terminal().out());
      case CSV -> printCsv(content);
    }
  }

  private static Json json(Content content, Optional<Failure> failure) {
    List<String> errors = new ArrayList<>(content.mistakes());
    errors.addAll(content.gaps());
    failure.ifPresent(cause -> errors.add(cause.message()));
    Json json = content.data().put("warnings", content.warnings());
    return errors.isEmpty() ? json : json.put("errors", errors);
  }

  private void printCsv(Content content) {
    content.gaps().forEach(gap -> terminal().tell(Tone.BAD, "error", gap));
    if (content.csv().isPresent()) {
      terminal().out().print(CsvRenderer.render(content.csv().get()));
    } else if (content.outcome() == Outcome.DONE) {
      throw new UsageError("this result is no table; use --format text, json or latex");
    }
  }
}
