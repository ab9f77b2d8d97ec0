package org.episym.cli.internal.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.episym.cli.internal.command.DocumentCommand;
import org.episym.cli.internal.command.UsageError;
import org.episym.cli.internal.document.Document;
import org.episym.core.InputException;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.library.Overrides;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.read.Names;
import org.episym.symbolic.internal.Derivations;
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
public final class CompareCommand extends DocumentCommand {
  @Parameters(index = "0", paramLabel = "BASE", description = "The model to start from.")
  private Path baseFile = Path.of("-");

  @Parameters(
      index = "1",
      paramLabel = "VARIANT",
      description =
          "The changed model. It may include the base, or stand alone with the same names.")
  private Path variantFile = Path.of("-");

  @Override
  protected void fill(Document out) {
    if (baseFile.toString().equals("-") && variantFile.equals(baseFile)) {
      throw new UsageError("only one of the two models can come from standard input");
    }
    List<Definition> models =
        overridden(List.of(loader().read(baseFile), loader().read(variantFile)));
    models.forEach(model -> model.warnings().forEach(warning -> out.warning(warning.toString())));
    Derivations base = Derivations.of(models.get(0));
    Derivations variant = Derivations.of(models.get(1));
    out.values(Values.of(variant.definition()));
    ChangesSection.write(base.definition(), variant.definition(), out);
    out.heading("Reproduction number");
    boolean numbers = out.attempt("R0", () -> NumbersSection.write(base, variant, out));
    ChangesSection.writeReduction(base, variant, numbers, out);
    if (numbers) {
      DirectionsSection.write(base, variant, out);
    }
  }

  private List<Definition> overridden(List<Definition> read) {
    Overrides all = loader().overrides();
    List<Definition> models = read;
    for (String scenario : all.scenarios()) {
      models = whereKnown(new Overrides(List.of(scenario), List.of(), List.of()), models);
    }
    for (String setting : all.settings()) {
      models = whereKnown(new Overrides(List.of(), List.of(setting), List.of()), models);
    }
    all.infected().forEach(state -> whereKnown(infected(List.of(state)), read));
    return models.stream()
        .map(model -> infected(statesOf(model, all.infected())).applyTo(model))
        .toList();
  }

  private static Overrides infected(List<String> states) {
    return new Overrides(List.of(), List.of(), states);
  }

  private static List<String> statesOf(Definition model, List<String> names) {
    return names.stream()
        .filter(name -> model.stateSymbols().contains(Exprs.symbol(Names.canonical(name.strip()))))
        .toList();
  }

  /** An override is a mistake only if it fits neither model. */
  private static List<Definition> whereKnown(Overrides override, List<Definition> models) {
    List<Definition> changed = new ArrayList<>();
    int refusals = 0;
    for (Definition model : models) {
      try {
        changed.add(override.applyTo(model));
      } catch (InputException e) {
        if (++refusals == models.size()) {
          throw e;
        }
        changed.add(model);
      }
    }
    return changed;
  }
}
