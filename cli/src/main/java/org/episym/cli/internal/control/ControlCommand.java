package org.episym.cli.internal.control;

import org.episym.cli.internal.command.ModelCommand;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.optimal.OptimalRunSection;
import org.episym.cli.internal.optimal.RunOptions;
import org.episym.core.internal.model.ControlProblem;
import org.episym.core.internal.model.Definition;
import org.episym.symbolic.internal.Derivations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code episym control}. */
@Command(
    description = {
      "Derive and solve the optimal-control problem.",
      "Shows the Hamiltonian, the adjoint equations, the transversality conditions and each control's"
          + " law; then, where the file has values, the optimal run and the strategies."
    },
    footer = "%nExample: episym control examples/campaign.epi --plot run.svg")
public final class ControlCommand extends ModelCommand {
  @Mixin private RunOptions run = new RunOptions();

  @Override
  protected void fill(Definition model, Document out) {
    ControlProblem problem = model.control();
    if (problem.objective().isPresent() || problem.strategies().isEmpty()) {
      OptimalitySection.write(Derivations.of(model), context(), out);
    }
    OptimalRunSection.write(model, run, context(), out);
  }
}
