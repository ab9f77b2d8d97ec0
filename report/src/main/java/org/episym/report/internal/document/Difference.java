package org.episym.report.internal.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds where two formulas differ, by a longest common subsequence of their symbols. */
enum Difference {
  TEXT("(?<symbol>\\d[\\d.]*(?:e-?\\d+)?|@?[\\p{L}\\w]+|[<>]=?|[-+/^()=])"),

  /** Only whole symbols are marked, so that a marked stretch is balanced LaTeX. */
  LATEX(
      "\\\\(?:begin|end|operatorname|text)\\{[^{}]*}"
          + "|\\\\(?:frac|left|right|[bB]igg?[lr]?|sqrt(?:\\[[^]]*])?|q?quad|times|cdot|dot)(?![a-zA-Z])"
          + "|\\\\[^a-zA-Z]"
          + "|(?<symbol>\\d[\\d.]*|[-+<>]"
          + "|(?:\\\\(?:math[a-z]+|bar|hat|tilde|dot)\\{[^{}]*}|\\\\[a-zA-Z]+(?![a-zA-Z{])|[a-zA-Z])"
          + "(?:_(?:\\{(?:[^{}]|\\{[^{}]*})*}|\\\\[a-zA-Z]+|\\w))?)"
          + "|\\\\[a-zA-Z]+");

  private static final long MOST_COMPARISONS = 4_000_000;
  private static final int ALWAYS_MARKED = 3;

  private final Pattern tokens;

  private record Symbol(String text, int line, int start, int end) {}

  Difference(String tokens) {
    this.tokens = Pattern.compile(tokens);
  }

  List<Marked> mark(List<Marked> lines, List<Marked> others) {
    List<Symbol> own = symbols(lines);
    List<Symbol> other = symbols(others);
    if ((long) own.size() * other.size() > MOST_COMPARISONS) {
      return lines;
    }
    List<Symbol> unmatched = unmatched(own, other);
    int changes = 2 * unmatched.size() + other.size() - own.size();
    if (changes > Math.max(ALWAYS_MARKED, (own.size() + other.size()) / 3)) {
      return lines;
    }
    List<Marked> marked = lines.stream().map(line -> Marked.plain(line.source())).toList();
    for (Symbol symbol : unmatched) {
      Marked line = marked.get(symbol.line);
      int previous = line.marks().length();
      boolean adjoins =
          previous > 0 && line.source().substring(previous, symbol.start).matches("[ *]*");
      line.marks().set(adjoins ? previous : symbol.start, symbol.end);
    }
    return marked;
  }

  private List<Symbol> symbols(List<Marked> lines) {
    List<Symbol> symbols = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      Matcher token = tokens.matcher(lines.get(line).source());
      while (token.find()) {
        if (token.group("symbol") != null) {
          symbols.add(new Symbol(token.group(), line, token.start(), token.end()));
        }
      }
    }
    return symbols;
  }

  private static List<Symbol> unmatched(List<Symbol> own, List<Symbol> other) {
    int[][] common = new int[own.size() + 1][other.size() + 1];
    for (int i = own.size() - 1; i >= 0; i--) {
      for (int j = other.size() - 1; j >= 0; j--) {
        common[i][j] =
            own.get(i).text.equals(other.get(j).text)
                ? common[i + 1][j + 1] + 1
                : Math.max(common[i + 1][j], common[i][j + 1]);
      }
    }
    List<Symbol> unmatched = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (i < own.size()) {
      if (j < other.size() && own.get(i).text.equals(other.get(j).text)) {
        i++;
        j++;
      } else if (j == other.size() || common[i + 1][j] >= common[i][j + 1]) {
        unmatched.add(own.get(i++));
      } else {
        j++;
      }
    }
    return unmatched;
  }
}
