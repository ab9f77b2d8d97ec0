package org.episym.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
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

  /**
   * Takes {@code FILE [--format FORMAT]}, the usual call, and says whether the arguments were that.
   * Setting up picocli would add a sixth to the time of such a run.
   */
  public boolean takePlain(List<String> arguments) {
    boolean formatted = arguments.size() == 3 && arguments.get(1).equals("--format");
    if (!(arguments.size() == 1 || formatted) || arguments.get(0).startsWith("-")) {
      return false;
    }
    file = Path.of(arguments.get(0));
    return !formatted || chooseFormat(arguments.get(2));
  }

  protected final Path file() {
    return file;
  }

  @Override
  protected void fill(Document out) {
    fill(load(file, out), out);
  }
}
