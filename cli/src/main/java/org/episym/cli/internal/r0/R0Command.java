package org.episym.cli.internal.r0;

import java.util.ArrayList;
import java.util.List;
import org.episym.cli.internal.command.ModelCommand;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.verify.CheckCommand;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.work.Ahead;
import org.episym.symbolic.internal.Derivations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code episym r0}. */
@Command(
    description = {
      "Derive the basic reproduction number by the next-generation method.",
      "Shows the infected states, the disease-free point, the new infections, F, V, K and R0, each"
          + " as a formula and, where the file has values, a number. What the file does not say is"
          + " inferred from the equations."
    },
    footer = {
      "%nExamples:",
      "  episym r0 examples/seir.epi",
      "  episym r0 examples/seir.epi --critical beta --format json"
    })
public final class R0Command extends ModelCommand {
  @Option(
      names = "--critical",
      paramLabel = "PARAMETER",
      split = ",",
      description = "Also solve R0 = 1 for these parameters, as for a critical coverage.")
  private List<String> critical = new ArrayList<>();

  @Option(
      names = "--type",
      paramLabel = "STATES",
      description =
          "Also give the type reproduction number of these infected states, separated by commas."
              + " Repeat it for several numbers.")
  private List<String> types = new ArrayList<>();

  @Override
  protected void fill(Definition model, Document out) {
    List<Sym> parameters =
        critical.stream().map(name -> Flags.parameter(model, "--critical", name)).toList();
    List<List<Sym>> groups =
        types.stream().map(names -> Flags.states(model, "--type", names)).toList();
    Derivations derivations = Derivations.of(model);
    Ahead.preparing(
        () -> derivations.reproduction().hypotheses(),
        () -> {
          CheckCommand.warn(derivations, out);
          R0Section.write(derivations, context(), out);
        });
    ThresholdSection.critical(derivations, parameters, out);
    ThresholdSection.types(derivations, groups, out);
  }
}
