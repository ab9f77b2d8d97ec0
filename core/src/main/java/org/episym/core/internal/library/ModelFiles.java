package org.episym.core.internal.library;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.latex.TexSystem;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.read.TextFiles;

/** Reads a model in either of the notations that need no other module. */
public final class ModelFiles {
  private ModelFiles() {}

  public static Definition read(Path file) {
    return StringUtils.right(file.toString(), 4).equalsIgnoreCase(".tex")
        ? TexSystem.read(TextFiles.read(file), List.of(file))
        : ModelReader.read(file);
  }
}
