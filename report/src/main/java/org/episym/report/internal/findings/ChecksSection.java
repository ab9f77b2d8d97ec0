package org.episym.report.internal.findings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.episym.core.Diagnostic;
import org.episym.report.internal.document.Document;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.soundness.ModelCheck;

/** The slips in the models themselves. */
public final class ChecksSection {
  private ChecksSection() {}

  public static void write(Map<Path, Derivations> files, Document out) {
    List<List<Object>> rows = new ArrayList<>();
    files.forEach(
        (path, derivations) -> {
          int count = warn(derivations, out);
          rows.add(List.of(path, count == 0 ? "none" : count));
        });
    if (!rows.isEmpty()) {
      out.table(List.of("model", "warnings"), rows);
    }
  }

  /** Adds the warnings about a model to any document. */
  public static int warn(Derivations derivations, Document out) {
    List<Diagnostic> warnings = ModelCheck.warnings(derivations);
    warnings.forEach(warning -> out.warning(warning.toString()));
    return warnings.size();
  }
}
