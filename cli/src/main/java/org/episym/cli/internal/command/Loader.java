package org.episym.cli.internal.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.episym.cli.internal.document.Document;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.latex.TexSystem;
import org.episym.core.internal.library.ModelFiles;
import org.episym.core.internal.library.Overrides;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.read.TextFiles;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.work.Work;
import org.episym.exchange.internal.sbml.SbmlReader;

/** Reads a model from an .epi, SBML or LaTeX file, or from standard input. */
public final class Loader {
  private static final String STANDARD_INPUT = "<stdin>";
  private static final int MOST_BYTES = 64 << 20;

  private final Terminal terminal;
  private final Workspace workspace;
  private final Overrides overrides;

  Loader(Terminal terminal, Workspace workspace, Overrides overrides) {
    this.terminal = terminal;
    this.workspace = workspace;
    this.overrides = overrides;
  }

  public Workspace workspace() {
    return workspace;
  }

  public Overrides overrides() {
    return overrides;
  }

  /** The model as it stands in its file, which no output may then overwrite. */
  public Definition read(Path file) {
    workspace.protect(List.of(workspace.resolve(file)));
    Definition model = parse(file);
    workspace.protect(model.files());
    return model;
  }

  /** Passes on the reader's warnings, and applies the scenario, settings and infected states. */
  public Definition prepare(Definition model, Document out) {
    model.warnings().forEach(warning -> out.warning(warning.toString()));
    Definition changed = overrides.applyTo(model);
    if (!overrides.settings().isEmpty()) {
      warnOfRanges(model, changed, out);
    }
    return changed;
  }

  private static void warnOfRanges(Definition model, Definition changed, Document out) {
    Values before = Values.of(model);
    Values after = Values.of(changed);
    for (Parameter parameter : changed.parameters()) {
      Sym symbol = parameter.symbol();
      if (!before.definition(symbol).equals(after.definition(symbol))
          && (exceeds(parameter.range().low(), Optional.of(symbol), after)
              || exceeds(Optional.of(symbol), parameter.range().high(), after))) {
        out.warning(
            "`" + symbol + "` is set outside its range, which the formulas and signs assume");
      }
    }
  }

  private static boolean exceeds(Optional<Expr> left, Optional<Expr> right, Values values) {
    return left.isPresent()
        && right.isPresent()
        && Work.attempt(Work.DEFAULT_STEPS, () -> values.number(left.get().minus(right.get())))
                .orElse(0.0)
            > 0;
  }

  private Definition parse(Path file) {
    if (file.toString().equals("-")) {
      return sniff(bytes(terminal.in(), STANDARD_INPUT));
    }
    Path path = workspace.resolve(file);
    return switch (Workspace.extension(file)) {
      case "xml", "sbml" -> sbml(path.toString(), bytes(path));
      case "tex" -> ModelFiles.read(path);
      default -> ModelReader.read(path);
    };
  }

  /** Standard input has no name to go by. */
  private static Definition sniff(byte[] bytes) {
    Source source = TextFiles.decode(STANDARD_INPUT, bytes);
    if (source.text().stripLeading().startsWith("<")) {
      return sbml(STANDARD_INPUT, bytes);
    }
    boolean latex =
        !source.text().matches("(?s)(.*\n)?\\s*(claim|let|parameter|include)\\s.*")
            && Pattern.compile("(?m)^[^$#\"]*\\\\(begin\\{|\\[|dot\\b|[dt]?frac\\{)")
                .matcher(source.text())
                .find();
    return latex ? TexSystem.read(source) : ModelReader.parse(STANDARD_INPUT, source.text());
  }

  private static Definition sbml(String name, byte[] bytes) {
    return SbmlReader.read(name, bytes);
  }

  private static byte[] bytes(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return bytes(in, path.toString());
    } catch (IOException e) {
      throw new UsageError("cannot read " + path + ": " + Workspace.reason(e));
    }
  }

  private static byte[] bytes(InputStream in, String name) {
    try {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new UsageError(name + " is larger than the limit of " + (MOST_BYTES >> 20) + " MB");
      }
      return bytes;
    } catch (IOException e) {
      throw new UsageError("cannot read " + name + ": " + Workspace.reason(e));
    }
  }
}
