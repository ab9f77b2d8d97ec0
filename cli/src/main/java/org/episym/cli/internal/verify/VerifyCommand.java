package org.episym.cli.internal.verify;

import java.util.List;
import java.util.Optional;
import org.episym.cli.internal.command.DocumentCommand;
import org.episym.cli.internal.command.Failure;
import org.episym.cli.internal.document.Document;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Judges the claims of files and folders. */
@Command(
    description = {
      "Give a verdict on every claim in files or folders.",
      "",
      "confirmed: proved. supported: a stated search found no counterexample. refuted: false, with"
          + " a counterexample and, where one is found, the slip and its repair. undecided: neither,"
          + " with the reason. The model itself is checked too.",
      ""
    },
    footer = {
      "",
      "Exit status: 0 all hold, 1 one is refuted, 2 bad input, 3 one is undecided.",
      "Example: episym verify examples/seir.epi"
    })
public final class VerifyCommand extends DocumentCommand {
  @Mixin private final Docket docket = new Docket();

  private boolean written;

  @Override
  protected void fill(Document out) {
    docket.open(loader(), seed(), out);
    docket.judge(progress(), out);
    write(out, true);
  }

  /** After a time limit the verdicts so far are shown, with their formulas as they were derived. */
  @Override
  protected void finish(Document out, Optional<Failure> failure) {
    if (failure.isPresent()) {
      write(out, false);
    }
  }

  private void write(Document out, boolean tidy) {
    List<Finding> findings = docket.findings(tidy);
    Document result = new Document().outcome(Summary.outcome(findings));
    switch (format()) {
      case JSON -> FindingsData.json(docket.cases(), findings, result);
      case CSV -> FindingsData.csv(findings, result);
      case TEXT, LATEX -> {
        FindingsSection.write(findings, result);
        if (!findings.isEmpty() || !docket.cases().isEmpty()) {
          result.paragraph(Summary.of(findings));
        }
      }
    }
    synchronized (this) {
      if (!written) {
        written = true;
        out.add(result);
      }
    }
  }
}
