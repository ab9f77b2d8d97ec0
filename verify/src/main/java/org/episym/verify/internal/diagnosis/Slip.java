package org.episym.verify.internal.diagnosis;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.syntax.Syntax;

/**
 * A mistake in words.
 *
 * @param cause the same words in every claim that has this mistake; empty if it is too common a
 *     kind to suggest one origin
 * @param counted whether a message says how often it was made
 */
record Slip(String words, List<Span> places, String cause, boolean counted) {
  static final String SQUARE_OF_R0 = "R0^2 is taken for R0";
  private static final int LONGEST_QUOTE = 70;

  Slip(String words, List<Span> places, String cause) {
    this(words, places, cause, false);
  }

  static Slip at(Syntax place, String words) {
    return new Slip(words, Build.isFresh(place) ? List.of() : List.of(place.span()), "");
  }

  /** A formula in backticks, without its middle if it is long. */
  static String quote(Syntax syntax) {
    return "`" + StringUtils.abbreviateMiddle(Text.of(syntax), " ... ", LONGEST_QUOTE) + "`";
  }

  Slip because(String other) {
    return new Slip(words, places, other, counted);
  }

  /** For one thing printed in place of another, which may happen throughout a formula. */
  Slip withCount() {
    return new Slip(words, places, cause, true);
  }

  /** A slip whose words do not depend on the claim is its own cause. */
  Slip recurring() {
    return because(words);
  }

  Slip prefixed(String prefix) {
    return new Slip(prefix + words, places, cause, counted);
  }
}
