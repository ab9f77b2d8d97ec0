package org.episym.core.internal.latex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Span;

/** Expands a document's own {@code \newcommand}s and {@code \def}s. */
final class Macros {
  private static final int MOST_TOKENS = 2_000_000;

  private final Map<String, Macro> defined = new HashMap<>();
  private final Nesting nesting = new Nesting();
  private int produced;

  /**
   * @param first the first argument's default, if that argument is optional
   */
  private record Macro(int arity, Optional<List<Token>> first, List<Token> body) {}

  private Macros() {}

  /** The tokens without the definitions. What a macro yields has the place where it is used. */
  static List<Token> expand(List<Token> tokens, Span within) {
    List<Token> out = new ArrayList<>();
    new Macros().expand(new Cursor(tokens, within), out);
    return out;
  }

  private void expand(Cursor in, List<Token> out) {
    while (!in.atEnd()) {
      Token token = in.next();
      Macro macro = defined.get(token.text());
      if (token.is("\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareMathOperator")) {
        command(token, in);
      } else if (token.is("\\def")) {
        definition(token, in);
      } else if (token.is("\\newenvironment", "\\renewenvironment")) {
        command(token, in);
        in.argumentOf(token);
      } else if (macro != null) {
        use(token, macro, in, out);
      } else {
        out.add(token);
      }
    }
  }

  private void command(Token keyword, Cursor in) {
    in.accept("*");
    String name = Token.spelling(in.argumentOf(keyword));
    String arity = option(in).map(Token::spelling).orElse("0");
    Optional<List<Token>> first = option(in);
    List<Token> body = in.argumentOf(keyword);
    if (name.startsWith("\\") && arity.matches("\\d")) {
      define(keyword, name, new Macro(Integer.parseInt(arity), first, body));
    }
  }

  private void definition(Token keyword, Cursor in) {
    Token name = in.next();
    int arity = 0;
    while (in.skip("#", String.valueOf(arity + 1))) {
      arity++;
    }
    if (in.peek().is("{")) {
      define(keyword, name.text(), new Macro(arity, Optional.empty(), in.argumentOf(keyword)));
    }
  }

  /** A macro that only respells another, such as epsilon as varepsilon, changes nothing. */
  private void define(Token keyword, String name, Macro macro) {
    boolean taken = keyword.is("\\providecommand") && defined.containsKey(name);
    if (!taken && !Token.spelling(macro.body).equals(name)) {
      defined.put(name, macro);
    }
  }

  private static Optional<List<Token>> option(Cursor in) {
    return in.peek().is("[") ? Optional.of(in.enclosed("[", "]")) : Optional.empty();
  }

  private void use(Token call, Macro macro, Cursor in, List<Token> out) {
    List<List<Token>> arguments = new ArrayList<>();
    macro.first.ifPresent(usual -> arguments.add(option(in).orElse(usual)));
    while (arguments.size() < macro.arity) {
      arguments.add(in.argumentOf(call));
    }
    Span place = in.since(call.span());
    List<Token> body = substituted(macro.body, arguments, place);
    produced += body.size() + 1;
    if (produced > MOST_TOKENS) {
      throw BadInput.at(place, "this macro expands without end", "");
    }
    nesting.deeper(
        place,
        () -> {
          expand(new Cursor(body, place), out);
          return out;
        });
  }

  private static List<Token> substituted(
      List<Token> body, List<List<Token>> arguments, Span place) {
    List<Token> tokens = new ArrayList<>();
    Cursor in = new Cursor(body, place);
    while (!in.atEnd() && tokens.size() <= MOST_TOKENS) {
      Token token = in.next();
      int index = token.is("#") && in.peek().isDigit() ? Integer.parseInt(in.peek().text()) : 0;
      if (index >= 1 && index <= arguments.size()) {
        in.next();
        arguments
            .get(index - 1)
            .forEach(part -> tokens.add(new Token(part.text(), place, part.gap())));
      } else {
        tokens.add(
            new Token(token.text(), place, tokens.isEmpty() ? Token.Gap.SPACE : token.gap()));
      }
    }
    return tokens;
  }
}
