package org.episym.cli.internal.command;

import java.nio.file.Path;
import java.util.Optional;
import org.episym.core.internal.model.Definition;

/** Reads a model. */
final class Loader {
  private Loader() {}

  static Definition read(Path file, Terminal terminal) {
    return Optional.<Definition>empty()
        .orElseThrow(() -> new UsageError("no reader for " + terminal.folder().resolve(file)));
  }
}
