package org.episym.core.internal.library;

import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.read.TextFiles;

/** Reads a model in either of the notations that need no other module. */
public final class ModelFiles {
  private ModelFiles() {}

  public static Definition read(Path file) {
    return StringUtils.right(file.toString(), 4).equalsIgnoreCase(".tex")
        ? ModelReader.parse(file.toString(), TextFiles.read(file).text())
        : ModelReader.read(file);
  }
}
