package org.episym.cli.internal.convert;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.episym.cli.internal.command.Subcommand;
import org.episym.cli.internal.command.UsageError;
import org.episym.cli.internal.command.Workspace;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.r0.Legible;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.print.ModelWriter;
import org.episym.core.internal.read.TextFiles;
import org.episym.core.internal.work.Underivable;
import org.episym.exchange.internal.code.Derived;
import org.episym.exchange.internal.code.Language;
import org.episym.exchange.internal.sbml.SbmlReader;
import org.episym.exchange.internal.sbml.SbmlWriter;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.control.Optimality;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a model in another format. */
@Command(
    description = {
      "Convert a model to .epi, SBML, Python, R, MATLAB or Julia.",
      "The output's ending chooses the format. A program gets the right side, the Jacobian, R0 and,"
          + " if the model has an objective, the optimality system."
    },
    footer = "%nExample: episym convert examples/seir.epi -o seir.py")
public final class ConvertCommand extends Subcommand {
  private static final String FORMATS = "epi, xml, sbml, py, R, m or jl";

  @Parameters(
      paramLabel = "IN",
      description = "The model: an .epi, SBML or .tex file, or - for standard input.")
  private Path input = Path.of("-");

  @Option(
      names = {"-o", "--output"},
      order = 1,
      paramLabel = "OUT",
      description = "The file to write; without it, standard output.")
  private Path output = Path.of("-");

  @Option(
      names = "--to",
      order = 2,
      paramLabel = "FORMAT",
      description = FORMATS + ", where OUT's ending does not say (default: epi).")
  private @Nullable String target;

  /** Every way of writing a model. */
  private interface Writer {
    String write(Definition model, Document out);
  }

  @Override
  protected void run(Document out) {
    Writer writer = writer();
    Definition model = load(input, out);
    if (toTerminal()) {
      terminal().out().print(writer.write(model, out));
      return;
    }
    workspace().requireWritable(output);
    workspace().write(output, writer.write(model, out));
    List<Sym> parameters = model.parameters().stream().map(Parameter::symbol).toList();
    terminal()
        .out()
        .print(
            "Wrote "
                + output
                + "\n"
                + listed("states:    ", model.stateSymbols())
                + listed("parameters:", parameters));
  }

  private boolean toTerminal() {
    return output.toString().equals("-");
  }

  private Writer writer() {
    String format = target != null ? target : toTerminal() ? "epi" : Workspace.extension(output);
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "epi" -> (model, out) -> epi(model);
      case "xml", "sbml" -> ConvertCommand::sbml;
      case "py", "python" -> program(Language.PYTHON);
      case "r" -> program(Language.R);
      case "m", "matlab", "octave" -> program(Language.MATLAB);
      case "jl", "julia" -> program(Language.JULIA);
      default ->
          throw new UsageError(
              (target != null ? "--to needs " : "the output's name must end in ") + FORMATS);
    };
  }

  /** The translation of an SBML file also has the names of its species and reactions. */
  private String epi(Definition model) {
    String text = ModelWriter.write(model);
    Path file = workspace().resolve(input);
    if (!List.of("xml", "sbml").contains(Workspace.extension(input))
        || !Files.isRegularFile(file)) {
      return text;
    }
    SbmlReader.Translation original = SbmlReader.translate(TextFiles.read(file));
    return ModelWriter.write(original.definition()).equals(text) ? original.text() : text;
  }

  private static String sbml(Definition model, Document out) {
    if (!model.claims().isEmpty()) {
      out.warning("SBML has no claims, so they are left out");
    }
    return SbmlWriter.write(model);
  }

  private Writer program(Language language) {
    return (model, out) -> {
      if (model.states().isEmpty()) {
        throw new UsageError("the file has no equations to export");
      }
      Derivations derivations = Derivations.of(model);
      Derived derived =
          new Derived(
              optional(
                  "R0", out, () -> new Legible(model, out).tidy(derivations.reproduction().r0())),
              model
                  .control()
                  .objective()
                  .flatMap(
                      any ->
                          optional("the optimality system", out, () -> optimality(derivations))));
      String name = StringUtils.substringBeforeLast(String.valueOf(output.getFileName()), ".");
      if (language == Language.MATLAB && !toTerminal() && !name.matches("[A-Za-z]\\w*")) {
        out.warning("MATLAB calls a file by its name, which must be letters, digits and _ only");
      }
      return language.export(model, derived, toTerminal() ? "epidemic" : name);
    };
  }

  private static Derived.Optimality optimality(Derivations derivations) {
    Optimality system = derivations.optimality();
    return new Derived.Optimality(
        system.hamiltonian(),
        system.adjoints(),
        system.transversality(),
        derivations.definition().controls().stream().map(u -> system.law(u.symbol())).toList());
  }

  private static <T> Optional<T> optional(String what, Document out, Supplier<T> part) {
    try {
      return Optional.of(part.get());
    } catch (Underivable e) {
      out.warning(what + " is left out: " + e.reason());
      return Optional.empty();
    }
  }

  private static String listed(String label, List<Sym> symbols) {
    String names = symbols.isEmpty() ? "none" : StringUtils.join(symbols, ", ");
    return "  " + label + " " + StringUtils.abbreviate(names, 400) + "\n";
  }
}
