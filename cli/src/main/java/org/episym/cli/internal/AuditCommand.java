package org.episym.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.episym.cli.internal.command.Subcommand;
import org.episym.cli.internal.command.Workspace;
import org.episym.core.Model;
import org.episym.manuscript.Manuscript;
import org.episym.report.Format;
import org.episym.report.Report;
import org.episym.report.Section;
import org.episym.report.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds and judges the results that a manuscript prints. */
@Command(
    description = {
      "Find the results that a manuscript prints, and check each.",
      "",
      "It shows the systems that it read, the findings with the worst first, and every result that"
          + " it left out. --system N keeps to the results about one system.",
      ""
    },
    footer = {
      "",
      "Exit status: 0 all hold, 1 one is refuted, 2 bad input, 3 one is undecided or none was checked.",
      "Example: episym audit paper.tex -o paper.html"
    })
final class AuditCommand extends Subcommand {
  /** The formats of standard output. */
  enum Output {
    TEXT,
    JSON
  }

  @Parameters(
      paramLabel = "PAPER",
      description =
          "A root .tex file; a folder, .zip or .tar.gz; .md or .txt; or, with pandoc, .docx or JATS .xml.")
  private Path file = Path.of("");

  @Option(
      names = "--model",
      order = 1,
      paramLabel = "FILE",
      description = "A model to use in place of the system that is read.")
  private @Nullable Path model;

  @Option(
      names = "--format",
      order = 2,
      paramLabel = "FORMAT",
      description = "text (the default) or json, on standard output.")
  private Output format = Output.TEXT;

  @Option(
      names = {"-o", "--output"},
      order = 3,
      paramLabel = "OUT",
      description =
          "Also write .html (the marked paper), .md (a list for a letter), .tex, or .epi (the claims).")
  private @Nullable Path output;

  @Option(
      names = "--second-opinion",
      order = 4,
      description = "Have Symja repeat the derivations that the verdicts rest on (slower).")
  private boolean secondOpinion;

  private final CountDownLatch begun = new CountDownLatch(1);
  private volatile boolean loaded;

  @Override
  protected Report open() {
    return Report.in(fileFormat().orElse(Format.valueOf(format.name())));
  }

  private Optional<Format> fileFormat() {
    return Optional.ofNullable(output)
        .map(Workspace::extension)
        .map(ending -> ending.equals("epi") ? Format.EPI : ReportCommand.FORMATS.get(ending));
  }

  @Override
  protected void run(Report out) {
    if (output != null && fileFormat().isEmpty()) {
      throw new UsageException(
          "-o needs a name that ends in .html, .md, .tex or .epi, not " + output);
    }
    out.add(
        Section.audit(() -> read(out))
            .with("second-opinion", secondOpinion)
            .with("system", system().isPresent() ? system().getAsInt() : null)
            .with("json", format == Output.JSON));
  }

  private Manuscript read(Report out) {
    begun.countDown();
    Manuscript paper = replaced(loader().manuscript(file), out);
    if (output != null) {
      workspace().requireWritable(output);
    }
    loaded = true;
    return paper;
  }

  private Manuscript replaced(Manuscript paper, Report out) {
    if (model == null) {
      if (loader().changesModel()) {
        throw new UsageException(
            "an audit takes the paper's own values; --set, --scenario and --infected change only the file of --model");
      }
      return paper;
    }
    Model own = loader().prepare(loader().models(model).get(0), out);
    return system().isPresent() ? paper.withSystem(system().getAsInt(), own) : paper.withModel(own);
  }

  /** The JSON has its keys once the reading has begun, which a very short limit may precede. */
  private void awaitKeys() {
    try {
      if (!begun.await(1, TimeUnit.SECONDS)) {
        terminal().warning("the audit did not begin");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** With a file to write, a terminal gets the summary alone. */
  @Override
  protected void print(Report out) {
    if (output != null && loaded) {
      workspace().write(output, out.text());
    }
    if (format == Output.JSON) {
      awaitKeys();
      terminal().out().print(out.json());
    } else if (output == null) {
      out.write(terminal().out());
    } else if (loaded) {
      terminal().out().print(out.summary("Wrote " + output + ". "));
    }
  }
}
