package org.episym.cli.internal.sensitivity;

import org.episym.cli.internal.command.ModelCommand;
import org.episym.cli.internal.document.Document;
import org.episym.core.internal.model.Definition;
import org.episym.symbolic.internal.Derivations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Elasticities, global indices and contours of R0 or of any expression. */
@Command(
    description = {
      "Elasticities, PRCC and Sobol indices, and contours of R0 or any expression.",
      "With none of --elasticities, --prcc, --sobol and --contour, it gives the elasticities, and for"
          + " a short formula PRCC and Sobol indices too. --plot draws the analyses that were named,"
          + " or else the elasticities."
    },
    footer = "%nExample: episym sensitivity examples/seir.epi --contour beta,gamma --plot r0.svg")
public final class SensitivityCommand extends ModelCommand {
  @Mixin private SensitivityOptions options = new SensitivityOptions();

  @Override
  protected void fill(Definition model, Document out) {
    SensitivitySection.write(Derivations.of(model), options, context(), out);
  }
}
