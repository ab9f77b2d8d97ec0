package org.episym.core.internal.latex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.commons.lang3.CharUtils;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.latex.Token.Gap;
import org.episym.core.internal.print.Greek;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.work.Work;

/** Cuts LaTeX into characters and macros, and gives each of several spellings one form. */
final class Lexer {
  private static final Map<String, String> SYNONYMS =
      synonyms(
          "- − – — ‐ ‑",
          "\\times × \\cdot · ⋅ \\cdotp \\bullet",
          "* ∗ \\ast",
          "/ ÷ \\div \\slash",
          "' ′ ’ \\prime",
          "\\dagger † \\dag",
          "\\partial ∂",
          "\\infty ∞",
          "\\frac \\dfrac \\tfrac \\cfrac \\nicefrac \\sfrac",
          "[ \\lbrack",
          "] \\rbrack",
          "\\{ \\lbrace",
          "\\} \\rbrace",
          "| \\vert",
          "\\hat \\widehat",
          "\\bar \\overline",
          "\\tilde \\widetilde",
          "\\le \\leq \\leqslant ≤",
          "\\ge \\geq \\geqslant ≥",
          "< \\lt",
          "> \\gt",
          "\\approx \\simeq ≈",
          "\\to \\rightarrow \\longrightarrow →",
          "= \\coloneqq \\equiv \\triangleq",
          "\\\\ \\cr \\newline",
          "\\, \\: \\; \\! \\> ~ \\thinspace \\medspace \\thickspace \\enspace \\space",
          "\\quad \\qquad \\hfill",
          "l \\ell ℓ",
          "R ℛ \\Re");
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";
  private static final String RAISED = "0123456789-";

  private final Source source;
  private final int end;
  private final List<Token> tokens = new ArrayList<>();
  private int position;
  private Gap gap = Gap.SPACE;

  private Lexer(Span span) {
    source = span.source();
    position = span.start();
    end = span.end();
  }

  /** The tokens; only in a {@code .tex} file does a per cent sign start a comment. */
  static List<Token> tokens(Span span, boolean comments) {
    Lexer lexer = new Lexer(span);
    while (lexer.position < lexer.end) {
      lexer.step(comments);
    }
    return lexer.tokens;
  }

  private static Map<String, String> synonyms(String... groups) {
    Map<String, String> synonyms = new HashMap<>();
    for (String group : groups) {
      List<String> spellings = List.of(StringUtils.split(group));
      spellings.forEach(spelling -> synonyms.put(spelling, spellings.get(0)));
    }
    return synonyms;
  }

  private void step(boolean comments) {
    Work.spend(1);
    int start = position;
    int character = source.text().codePointAt(position);
    position += Character.charCount(character);
    if (isBlank(character)) {
      gap = Gap.SPACE;
    } else if (character == '%' && comments) {
      skipWhile(next -> next != '\n');
    } else if (SUPERSCRIPTS.indexOf(character) >= 0) {
      script("^", SUPERSCRIPTS, start);
    } else if (SUBSCRIPTS.indexOf(character) >= 0) {
      script("_", SUBSCRIPTS, start);
    } else if (character == '\\') {
      macro(start);
    } else {
      add(
          Greek.nameOf(character).map(name -> "\\" + name).orElse(Character.toString(character)),
          start);
    }
  }

  private static boolean isBlank(int character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || Character.getType(character) == Character.FORMAT;
  }

  private void macro(int start) {
    skipWhile(next -> CharUtils.isAsciiAlpha((char) next));
    if (position == start + 1 && position < end) {
      position += Character.charCount(source.text().codePointAt(position));
    }
    String text = source.text().substring(start, position);
    if (text.startsWith("\\up") && Greek.isName(text.substring(3))) {
      text = "\\" + text.substring(3);
    }
    add(text.length() == 2 && isBlank(text.charAt(1)) ? "\\," : text, start);
  }

  private void script(String sign, String alphabet, int start) {
    skipWhile(next -> alphabet.indexOf(next) >= 0);
    add(sign, start);
    add("{", start);
    for (int i = start; i < position; i++) {
      add(String.valueOf(RAISED.charAt(alphabet.indexOf(source.text().charAt(i)))), start);
    }
    add("}", start);
  }

  private void skipWhile(IntPredicate test) {
    while (position < end && test.test(source.text().charAt(position))) {
      position++;
    }
  }

  private void add(String text, int start) {
    tokens.add(
        new Token(SYNONYMS.getOrDefault(text, text), new Span(source, start, position), gap));
    gap = Gap.NONE;
  }
}
