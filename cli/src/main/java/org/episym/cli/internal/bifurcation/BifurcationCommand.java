package org.episym.cli.internal.bifurcation;

import java.util.Optional;
import org.episym.cli.internal.branches.BranchOptions;
import org.episym.cli.internal.branches.BranchSection;
import org.episym.cli.internal.command.ModelCommand;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.r0.Flags;
import org.episym.core.internal.model.Definition;
import org.episym.symbolic.internal.Derivations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code episym bifurcation}. */
@Command(
    description = {
      "Derive the bifurcation at R0 = 1: forward or backward.",
      "Shows the critical value, the null vectors w and v, the second partials that are not 0, and"
          + " the coefficients a and b of Castillo-Chavez and Song. With --plot or --branches, follows every branch of equilibria."
    },
    footer = "%nExample: episym bifurcation examples/seir.epi --plot branches.svg")
public final class BifurcationCommand extends ModelCommand {
  @Option(
      names = "--parameter",
      paramLabel = "NAME",
      description =
          "The bifurcation parameter. Default: that of the file's `bifurcation` line, or else a"
              + " transmission rate.")
  private Optional<String> parameter = Optional.empty();

  @Mixin private BranchOptions branches = new BranchOptions();

  @Override
  protected void fill(Definition model, Document out) {
    Derivations all = Derivations.of(model);
    Derivations derivations =
        parameter
            .map(name -> all.bifurcatingIn(Flags.parameter(model, "--parameter", name)))
            .orElseGet(() -> CentreManifoldSection.withParameter(all, out));
    out.attempt(
        "the centre manifold", () -> CentreManifoldSection.write(derivations, context(), out));
    if (branches.requested() || context().plotting() || format() == Format.CSV) {
      out.attempt("the diagram", () -> BranchSection.write(derivations, branches, context(), out));
    }
  }
}
