package org.episym.core.internal.latex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.lang3.CharUtils;
import org.episym.core.internal.print.Greek;
import org.episym.core.internal.syntax.Span;

/**
 * A character or a macro.
 *
 * @param text a macro's has its backslash
 * @param arguments those of a fraction, root, script or accent, or what braces or a grid enclose
 */
record Token(String text, Span span, Gap gap, List<List<Token>> arguments) {
  /** What stands between a token and the one before it. */
  enum Gap {
    SPACE,
    NONE,
    /** Both are in one font command, as in {@code \mathit{kill}}. */
    SAME_WORD
  }

  Token(String text, Span span, Gap gap) {
    this(text, span, gap, List.of());
  }

  boolean is(String... texts) {
    return Arrays.asList(texts).contains(text);
  }

  boolean isMacro() {
    return text.startsWith("\\");
  }

  boolean isLetter() {
    return !text.isEmpty() && Character.isLetter(text.codePointAt(0));
  }

  boolean isDigit() {
    return text.length() == 1 && CharUtils.isAsciiNumeric(text.charAt(0));
  }

  boolean isGreek() {
    return isMacro() && Greek.isName(word());
  }

  /** The text without a backslash. */
  String word() {
    return isMacro() ? text.substring(1) : text;
  }

  Token after(Gap other) {
    return new Token(text, span, other, arguments);
  }

  Token as(String other) {
    return new Token(other, span, gap, arguments);
  }

  List<Token> argument() {
    return arguments.get(0);
  }

  static String spelling(List<Token> tokens) {
    return tokens.stream().map(Token::text).collect(Collectors.joining());
  }

  static Span span(List<Token> tokens) {
    return tokens.get(0).span.to(tokens.get(tokens.size() - 1).span);
  }
}
