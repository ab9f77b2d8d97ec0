package org.episym.core.internal.read;

import java.util.Collection;
import org.episym.core.internal.syntax.Span;

/**
 * A word, number or sign.
 *
 * @param text the plain spelling; for a mistake, what is wrong and, on a second line, what to try
 * @param position where it stands on its line
 */
record Token(Kind kind, String text, Span span, Position position) {
  enum Kind {
    NAME,
    NUMBER,
    STRING,
    LATEX,
    SIGN,
    MISTAKE,
    END
  }

  enum Position {
    MARGIN,
    INDENTED,
    WITHIN
  }

  /** Whether it is this word or sign. */
  boolean is(String spelling) {
    return (kind == Kind.NAME || kind == Kind.SIGN) && text.equals(spelling);
  }

  boolean isAny(Collection<String> spellings) {
    return (kind == Kind.NAME || kind == Kind.SIGN) && spellings.contains(text);
  }

  boolean isName() {
    return kind == Kind.NAME;
  }

  boolean opens() {
    return is("(") || is("[");
  }

  boolean closes() {
    return is(")") || is("]");
  }

  boolean startsOperand() {
    return kind == Kind.NAME || kind == Kind.NUMBER || kind == Kind.LATEX || is("@") || opens();
  }

  boolean endsOperand() {
    return kind == Kind.NAME || kind == Kind.NUMBER || kind == Kind.LATEX || closes();
  }

  /** Whether the next token follows with no space between. */
  boolean touches(Token next) {
    return span.end() == next.span.start();
  }
}
