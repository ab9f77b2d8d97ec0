package org.episym.cli.internal.equilibria;

import org.episym.cli.internal.command.ModelCommand;
import org.episym.cli.internal.document.Document;
import org.episym.core.internal.model.Definition;
import org.episym.symbolic.internal.Derivations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code equilibria} command. */
@Command(
    description = {
      "Find all equilibria, when each exists, and when it is stable.",
      "Gives closed forms or the endemic polynomial with Descartes' table, the Routh-Hurwitz conditions,"
          + " and every non-negative equilibrium at the file's values with its eigenvalues."
    },
    footer = "%nExample: episym equilibria examples/seir.epi --numbers")
public final class EquilibriaCommand extends ModelCommand {
  @Option(
      names = "--numbers",
      description = "Only the equilibria at the file's values, without formulas.")
  private boolean numbersOnly;

  @Override
  protected void fill(Definition model, Document out) {
    if (numbersOnly) {
      EquilibriaSection.writeNumbers(Derivations.of(model), out);
    } else {
      EquilibriaSection.write(Derivations.of(model), context(), out);
    }
  }
}
