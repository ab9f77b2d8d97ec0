package org.episym.cli.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.episym.cli.internal.command.DocumentCommand;
import org.episym.cli.internal.document.Document;
import org.episym.core.Diagnostic;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.soundness.ModelCheck;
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
public final class CheckCommand extends DocumentCommand {
  @Parameters(arity = "1..*", paramLabel = "PATH", description = Docket.PATHS)
  private List<Path> paths = new ArrayList<>();

  /** Adds the warnings about a model to any command's output. */
  public static int warn(Derivations derivations, Document out) {
    List<Diagnostic> warnings = ModelCheck.warnings(derivations);
    warnings.forEach(warning -> out.warning(warning.toString()));
    return warnings.size();
  }

  @Override
  protected void fill(Document out) {
    List<List<Object>> rows = new ArrayList<>();
    Selection.of(paths, loader(), out)
        .forEach(
            (path, model) -> {
              int count = warn(Derivations.of(model), out);
              rows.add(List.of(path, count == 0 ? "none" : count));
            });
    if (!rows.isEmpty()) {
      out.table(List.of("model", "warnings"), rows);
    }
  }
}
