package org.episym.cli.internal;

import org.episym.cli.internal.command.ModelCommand;
import org.episym.core.Model;
import org.episym.report.Section;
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
final class EquilibriaCommand extends ModelCommand {
  @Option(
      names = "--numbers",
      description = "Only the equilibria at the file's values, without formulas.")
  private boolean numbersOnly;

  @Override
  protected Section section(Model model) {
    return Section.equilibria(model).with("numbers", numbersOnly);
  }
}
