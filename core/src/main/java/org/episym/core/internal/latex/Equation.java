package org.episym.core.internal.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.episym.core.internal.syntax.Span;

/**
 * One relation of a display, however its lines were broken.
 *
 * @param sides what stands before, between and after its equals signs
 */
record Equation(List<List<Token>> sides, Span span) {
  private static final Pattern LINKING_WORD =
      Pattern.compile("(where|with|and|for|subject|to|initial|conditions?)");

  List<Token> left() {
    return sides.get(0);
  }

  List<Token> right() {
    return sides.get(1);
  }

  /** Those of a display, in order; a row may hold several, and one may run over several rows. */
  static List<Equation> all(Display display) {
    return all(Page.of(display.tokens(), display.span()));
  }

  static List<Equation> all(List<Token> page) {
    List<List<Token>> found = new ArrayList<>();
    for (List<Token> row : Rows.split(flat(page), "\\\\")) {
      for (List<Token> piece :
          Rows.splitOutsideBrackets(Rows.trimmed(parted(row)), ",", ";", "\\quad")) {
        if (!isRemark(piece)) {
          add(withoutWords(piece), found);
        }
      }
    }
    return found.stream()
        .map(tokens -> new Equation(sides(Rows.trimmed(tokens)), Token.span(tokens)))
        .toList();
  }

  /** Puts a semicolon before each column that starts another equation or holds a remark. */
  private static List<Token> parted(List<Token> row) {
    List<List<Token>> cells = Rows.split(row, "&");
    List<Token> parted = new ArrayList<>();
    boolean related = false;
    for (int i = 0; i < cells.size(); i++) {
      List<Token> cell = cells.get(i);
      if (!cell.isEmpty()) {
        boolean beforeEquals =
            i + 1 < cells.size() && Token.spelling(cells.get(i + 1)).startsWith("=");
        boolean complete = related && !parted.get(parted.size() - 1).is("=", "+", "-", "\\times");
        boolean starts =
            !cell.get(0).is("=", "+", "-")
                && (beforeEquals || cell.stream().anyMatch(Equation::isRelation));
        if (complete && (starts || isRemark(cell))) {
          parted.add(cell.get(0).as(";"));
        }
        parted.add(cell.get(0).after(Token.Gap.SPACE));
        parted.addAll(cell.subList(1, cell.size()));
        related |= cell.stream().anyMatch(Equation::isRelation);
      }
    }
    return parted;
  }

  /** Whether it is nothing but words in a text font, such as "(susceptible hosts)". */
  private static boolean isRemark(List<Token> piece) {
    return piece.stream().allMatch(token -> token.isLetter() || token.is("(", ")", ".", ",", ":"))
        && piece.stream().filter(token -> token.gap() == Token.Gap.SAME_WORD).count() >= 3;
  }

  /** The equals sign of S(t = 0) parts nothing. */
  private static List<List<Token>> sides(List<Token> tokens) {
    return Rows.splitOutsideBrackets(tokens, "=");
  }

  /** Whether a word is prose that links formulas. */
  static boolean isLinkingWord(String word) {
    return LINKING_WORD.matcher(word).matches();
  }

  private static void add(List<Token> piece, List<List<Token>> found) {
    boolean starts = piece.stream().skip(1).anyMatch(Equation::isRelation) && !piece.get(0).is("=");
    if (starts || (found.isEmpty() && !piece.isEmpty())) {
      found.add(new ArrayList<>(piece));
    } else if (!piece.isEmpty()) {
      List<Token> last = found.get(found.size() - 1);
      boolean goesOn =
          piece.get(0).is("+", "-", "=", "\\times", "/")
              || last.get(last.size() - 1).is("+", "-", "=", "\\times", "/")
              || last.stream().mapToInt(Rows::depthChange).sum() > 0;
      if (goesOn) {
        last.add(piece.get(0).after(Token.Gap.SPACE));
        last.addAll(piece.subList(1, piece.size()));
      } else {
        found.add(new ArrayList<>(piece));
      }
    }
  }

  static boolean isRelation(Token token) {
    return Parser.RELATIONS.containsKey(token.text()) || token.is("\\in", "\\ne", "\\neq");
  }

  /** Opens the environments that hold equations, and drops the one big brace beside them. */
  private static List<Token> flat(List<Token> tokens) {
    List<Token> flat = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (holdsEquations(token)) {
        flat.addAll(flat(Rows.body(token)));
        flat.add(token.as("\\\\"));
      } else if (!(token.is("\\{") && i + 1 < tokens.size() && holdsEquations(tokens.get(i + 1)))
          && !(token.is("\\}") && i > 0 && holdsEquations(tokens.get(i - 1)))) {
        flat.add(token);
      }
    }
    return flat;
  }

  private static boolean holdsEquations(Token token) {
    return Rows.onlyAligns(token)
        || (Rows.environment(token).matches("array|[dr]?cases|(sub)?numcases")
            && Rows.body(token).stream().anyMatch(inner -> inner.is("=") || holdsEquations(inner)));
  }

  /** Drops words such as "where", which a font command holds together. */
  private static List<Token> withoutWords(List<Token> piece) {
    int length = 1;
    while (length < piece.size() && piece.get(length).gap() == Token.Gap.SAME_WORD) {
      length++;
    }
    return length > 1 && isLinkingWord(Token.spelling(piece.subList(0, length)))
        ? withoutWords(piece.subList(length, piece.size()))
        : piece;
  }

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
