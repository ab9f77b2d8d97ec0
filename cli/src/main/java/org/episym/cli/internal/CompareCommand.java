package org.episym.cli.internal;

import java.nio.file.Path;
import java.util.List;
import org.episym.cli.internal.command.DocumentCommand;
import org.episym.core.Model;
import org.episym.report.Report;
import org.episym.report.Section;
import org.episym.report.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code episym compare BASE VARIANT}. */
@Command(
    description = {
      "How a variant changes the equations, R0 and the bifurcation.",
      "Shows the changed terms, both R0 formulas and their ratio, whether the variant raises or"
          + " lowers R0, whether it reduces to the base, and each bifurcation's direction. --set,"
          + " --scenario and --infected apply to each model that has the name."
    },
    footer = "%nExample: episym compare examples/seir.epi examples/seir-vaccination.epi")
final class CompareCommand extends DocumentCommand {
  @Parameters(index = "0", paramLabel = "BASE", description = "The model to start from.")
  private Path baseFile = Path.of("-");

  @Parameters(
      index = "1",
      paramLabel = "VARIANT",
      description =
          "The changed model. It may include the base, or stand alone with the same names.")
  private Path variantFile = Path.of("-");

  @Override
  protected void fill(Report out) {
    if (baseFile.toString().equals("-") && variantFile.equals(baseFile)) {
      throw new UsageException("only one of the two models can come from standard input");
    }
    List<Model> models =
        loader()
            .prepareWhereKnown(List.of(loader().read(baseFile), loader().read(variantFile)), out);
    out.add(Section.compare(models.get(0), models.get(1)));
  }
}
