package org.episym.core.internal.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Span;

/**
 * A stretch of mathematics in a document.
 *
 * @param afterProse whether words stand between it and the one before
 */
record Display(List<Token> tokens, boolean afterProse) {
  private static final Pattern ENVIRONMENTS =
      Pattern.compile(
          "((fl)?align(at)?|aligned(at)?|split|gather(ed)?|multline|equation|(IEEE)?eqnarray"
              + "|displaymath|dmath|d?cases|(sub)?numcases|array)\\*?");

  /** Each in order. A file with no sign of where mathematics starts is all mathematics. */
  static List<Display> all(List<Token> tokens, Span within) {
    Cursor in = new Cursor(tokens, within);
    List<Display> displays = new ArrayList<>();
    boolean prose = false;
    while (!in.atEnd()) {
      Optional<List<Token>> mathematics = next(in);
      if (mathematics.isEmpty()) {
        prose |= skipOne(in);
      } else if (!mathematics.get().isEmpty()) {
        displays.add(new Display(mathematics.get(), prose));
        prose = false;
      }
    }
    return displays.isEmpty() && !tokens.isEmpty() ? List.of(new Display(tokens, false)) : displays;
  }

  private static Optional<List<Token>> next(Cursor in) {
    if (in.skip("$", "$")) {
      return Optional.of(upTo(in, "$", "$"));
    } else if (in.accept("$")) {
      return Optional.of(upTo(in, "$"));
    } else if (in.accept("\\[")) {
      return Optional.of(upTo(in, "\\]"));
    } else if (in.accept("\\(")) {
      return Optional.of(upTo(in, "\\)"));
    } else if (in.sees(Page.ENVIRONMENT, "{") && ENVIRONMENTS.matcher(name(in)).matches()) {
      List<Token> whole = new ArrayList<>(List.of(in.peek()));
      whole.addAll(in.enclosed(Page.ENVIRONMENT, "\\end"));
      whole.add(in.peek(-1));
      whole.addAll(upTo(in, "}"));
      whole.add(in.peek(-1));
      return Optional.of(whole);
    }
    return Optional.empty();
  }

  private static String name(Cursor in) {
    return IntStream.iterate(2, i -> in.peek(i).isLetter() || in.peek(i).is("*"), i -> i + 1)
        .mapToObj(i -> in.peek(i).text())
        .collect(Collectors.joining());
  }

  private static List<Token> upTo(Cursor in, String... closing) {
    Token opening = in.peek(-1);
    List<Token> tokens = new ArrayList<>();
    while (!in.skip(closing)) {
      if (in.atEnd()) {
        throw BadInput.at(
            opening.span(), "this is never closed", "Add `" + String.join("", closing) + "`.");
      }
      tokens.add(in.next());
    }
    return tokens;
  }

  /** Passes over a token or a label, and tells whether it was part of a word. */
  private static boolean skipOne(Cursor in) {
    Token token = in.next();
    if (token.is("\\label", "\\vspace", Page.ENVIRONMENT, "\\end") && in.peek().is("{")) {
      in.argumentOf(token);
    }
    return token.isLetter();
  }

  Span span() {
    return Token.span(tokens);
  }
}
