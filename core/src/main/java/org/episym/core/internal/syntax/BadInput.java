package org.episym.core.internal.syntax;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.Diagnostic;
import org.episym.core.InputException;

/** Makes the exception for a mistake at a place in the user's text. */
public final class BadInput {
  private BadInput() {}

  /** The message says what is wrong; the hint says what to try, and may be empty. */
  public static InputException at(Span span, String message, String hint) {
    return new InputException(List.of(diagnostic(span, message, hint)));
  }

  public static Diagnostic diagnostic(Span span, String message, String hint) {
    int length = StringUtils.substringBefore(span.text(), "\n").length();
    return new Diagnostic(
        span.source().name(), span.line(), span.column(), length, span.lineText(), message, hint);
  }
}
