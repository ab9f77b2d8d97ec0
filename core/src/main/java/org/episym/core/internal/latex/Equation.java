package org.episym.core.internal.latex;

import java.util.List;
import org.episym.core.internal.syntax.Span;

/** One equation of a displayed system. */
record Equation(List<Token> left, List<Token> right, Span span) {
  /** The same text for the same arguments, whether or not they carry a (t). */
  static String signature(List<Token> arguments) {
    StringBuilder text = new StringBuilder();
    for (Token token : arguments) {
      text.append(token.text());
      token.arguments().forEach(inner -> text.append('{').append(signature(inner)).append('}'));
    }
    return text.toString().replace("(t)", "");
  }
}
