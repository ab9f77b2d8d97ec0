package org.episym.core;

import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The input is not a valid model, expression or setting. */
public final class InputException extends RuntimeException {
  private final List<Diagnostic> diagnostics;

  /**
   * Reports mistakes.
   *
   * @param diagnostics one or more mistakes
   */
  public InputException(List<Diagnostic> diagnostics) {
    super(StringUtils.join(diagnostics, "\n"));
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** {@return each mistake, with its place} */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
