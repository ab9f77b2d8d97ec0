package org.episym.report.internal.findings;

import java.nio.file.Path;
import org.episym.core.internal.model.Definition;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.audit.Audit;

/** One file whose claims are judged. */
public record Case(Path path, Derivations derivations, Audit audit) {
  public Definition model() {
    return derivations.definition();
  }
}
