package org.episym.core.internal.library;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.read.TextFiles;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.system.TexSystem;

/** Reads a model in either of the notations that need no other module. */
public final class ModelFiles {
  private ModelFiles() {}

  public static Definition read(Path file) {
    return StringUtils.right(file.toString(), 4).equalsIgnoreCase(".tex")
        ? TexSystem.read(file)
        : ModelReader.read(file);
  }

  /** Of content that has no file name to go by. */
  public static Definition read(String name, byte[] content) {
    Source source = TextFiles.decode(name, content);
    boolean latex =
        !source.text().matches("(?s)(.*\n)?\\s*(claim|let|parameter|include)\\s.*")
            && Pattern.compile("(?m)^[^$#\"]*\\\\(begin\\{|\\[|dot\\b|[dt]?frac\\{)")
                .matcher(source.text())
                .find();
    return latex ? TexSystem.read(source) : ModelReader.parse(name, source.text());
  }
}
