package org.episym.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.episym.cli.internal.command.DocumentCommand;
import org.episym.cli.internal.command.Selection;
import org.episym.report.Report;
import org.episym.report.Section;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Looks for slips in the models themselves. */
@Command(
    description = {
      "Look for slips in the equations themselves; no claims are needed.",
      "",
      "It warns of a state that can turn negative, a transfer that never arrives or has the wrong"
          + " sign, an unused parameter, and a negative disease-free point. verify, r0 and report"
          + " give the same warnings.",
      ""
    },
    footer = {"", "Example: episym check examples/seir.epi"})
final class CheckCommand extends DocumentCommand {
  @Parameters(arity = "1..*", paramLabel = "PATH", description = Selection.PATHS)
  private List<Path> paths = new ArrayList<>();

  @Override
  protected void fill(Report out) {
    out.add(Section.check(Selection.of(paths, loader(), out)));
  }
}
