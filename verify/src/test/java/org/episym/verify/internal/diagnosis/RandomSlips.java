package org.episym.verify.internal.diagnosis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Puts one slip into a formula by changing its tokens. It knows nothing of how repairs are found.
 */
final class RandomSlips {
  private static final Pattern TOKEN = Pattern.compile("@?[A-Za-z]\\w*|\\\\[A-Za-z]+|[\\d.]+|\\S");

  /** A kind of slip. */
  enum Kind {
    TERM_SIGN,
    OVERALL_SIGN,
    SYMBOL,
    NUMBER,
    MISSING_FACTOR,
    EXTRA_FACTOR,
    MISSING_TERM,
    EXTRA_TERM,
    POWER,
    MISSING_BRACKETS,
    EXTRA_BRACKETS,
    OPERATOR
  }

  private final Random random;
  private final List<String> symbols;

  RandomSlips(Random random, List<String> symbols) {
    this.random = random;
    this.symbols = symbols;
  }

  static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(java.util.regex.MatchResult::group).toList();
  }

  /** The Levenshtein distance in tokens. */
  static int distance(String one, String other) {
    List<String> from = tokens(one);
    List<String> to = tokens(other);
    int[] row = IntStream.rangeClosed(0, to.size()).toArray();
    for (String token : from) {
      int[] next = new int[row.length];
      next[0] = row[0] + 1;
      for (int j = 1; j < row.length; j++) {
        next[j] =
            Math.min(
                Math.min(row[j], next[j - 1]) + 1,
                row[j - 1] + (token.equals(to.get(j - 1)) ? 0 : 1));
      }
      row = next;
    }
    return row[to.size()];
  }

  /**
   * The formula with a slip at a random place, if that kind fits anywhere. It may be ill-formed.
   */
  Optional<String> into(String formula, Kind kind) {
    List<String> tokens = new ArrayList<>(tokens(formula));
    List<Integer> places = new ArrayList<>(IntStream.range(0, tokens.size()).boxed().toList());
    Collections.shuffle(places, random);
    for (int place : places) {
      if (change(tokens, place, kind)) {
        return Optional.of(String.join(" ", tokens));
      }
    }
    return Optional.empty();
  }

  private boolean change(List<String> tokens, int place, Kind kind) {
    String token = tokens.get(place);
    String before = place == 0 ? "(" : tokens.get(place - 1);
    String after = place + 1 == tokens.size() ? ")" : tokens.get(place + 1);
    boolean name = token.matches("[A-Za-z]\\w*") && !after.equals("(") && !isIndex(tokens, place);
    boolean number = Character.isDigit(token.charAt(0));
    String other = symbols.get(random.nextInt(symbols.size()));
    return switch (kind) {
      case TERM_SIGN ->
          "+-".contains(token)
              && put(tokens, place, 1, token.equals("+") ? "-" : "([,".contains(before) ? "" : "+");
      case OVERALL_SIGN -> put(tokens, 0, tokens.size(), "-(" + String.join(" ", tokens) + ")");
      case SYMBOL -> name && put(tokens, place, 1, other);
      case NUMBER -> number && put(tokens, place, 1, String.valueOf(2 + random.nextInt(5)));
      case MISSING_FACTOR ->
          (name || number)
              && !after.equals("^")
              && (before.equals("*")
                  ? put(tokens, place - 1, 2, "")
                  : after.equals("*") && !"/^".contains(before) && put(tokens, place, 2, ""));
      case EXTRA_FACTOR ->
          name && put(tokens, place, 1, (random.nextBoolean() ? other : "2") + "*" + token);
      case MISSING_TERM -> dropTerm(tokens, place);
      case EXTRA_TERM ->
          "+-)".contains(after)
              && (name || token.equals(")"))
              && put(tokens, place, 1, token + (random.nextBoolean() ? "+" : "-") + other);
      case POWER ->
          token.equals("^")
              ? !after.equals("(") && put(tokens, place, 2, random.nextBoolean() ? "" : "^3")
              : (name || token.equals(")"))
                  && !after.equals("^")
                  && put(tokens, place, 1, token + "^2");
      case MISSING_BRACKETS ->
          token.equals("(")
              && "+-*/".contains(before)
              && put(tokens, end(tokens, place + 1, ")"), 1, "")
              && put(tokens, place, 1, "");
      case EXTRA_BRACKETS -> name && "*/-".contains(before) && enclose(tokens, place);
      case OPERATOR ->
          "+*/".contains(token)
              && put(
                  tokens, place, 1, token.equals("*") ? (random.nextBoolean() ? "+" : "/") : "*");
    };
  }

  private static boolean isIndex(List<String> tokens, int place) {
    return place > 1 && tokens.get(place - 1).equals("[") && tokens.get(place - 2).startsWith("@");
  }

  /** Drops a term of up to three tokens, with its sign. */
  private static boolean dropTerm(List<String> tokens, int place) {
    int length = end(tokens, place + 1, "+-)],") - place;
    return "+-".contains(tokens.get(place)) && length <= 4 && put(tokens, place, length, "");
  }

  /** Brackets from here to the end of the next term. */
  private static boolean enclose(List<String> tokens, int place) {
    int sign = end(tokens, place, "+-)],");
    return sign < tokens.size()
        && "+-".contains(tokens.get(sign))
        && put(tokens, end(tokens, sign + 1, "+-)],"), 0, ")")
        && put(tokens, place, 0, "(");
  }

  /** The next of these signs outside brackets, or the end. */
  private static int end(List<String> tokens, int start, String signs) {
    int depth = 0;
    int place = start;
    for (; place < tokens.size() && (depth > 0 || !signs.contains(tokens.get(place))); place++) {
      depth += "([".contains(tokens.get(place)) ? 1 : ")]".contains(tokens.get(place)) ? -1 : 0;
    }
    return place;
  }

  private static boolean put(List<String> tokens, int place, int length, String text) {
    tokens.subList(place, place + length).clear();
    tokens.addAll(place, tokens(text));
    return true;
  }
}
