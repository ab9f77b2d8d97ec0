package org.episym.cli.internal.command;

import java.nio.file.Path;
import org.episym.cli.internal.document.Document;
import org.episym.core.internal.model.Definition;
import picocli.CommandLine.Parameters;

/** A command about one model. */
public abstract class ModelCommand extends DocumentCommand {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The model: an .epi, SBML or .tex file, or - for standard input.")
  private Path file = Path.of("-");

  /** Adds the results for a model to which the shared flags have been applied. */
  protected abstract void fill(Definition model, Document out);

  protected final Path file() {
    return file;
  }

  @Override
  protected void fill(Document out) {
    fill(load(file, out), out);
  }
}
