package org.episym.core.internal.print;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A typeset piece of mathematics.
 *
 * @param width roughly, in letters
 * @param tall whether brackets around it must grow
 */
record Box(String latex, int width, boolean tall) {
  static final Box EMPTY = new Box("", 0, false);

  /** One line of LaTeX, whose width is guessed from its letters and macros. */
  static Box of(String latex) {
    int width = 0;
    int at = 0;
    while (at < latex.length()) {
      char character = latex.charAt(at++);
      int start = at;
      while (character == '\\' && at < latex.length() && Character.isLetter(latex.charAt(at))) {
        at++;
      }
      boolean font = latex.startsWith("math", start) && at > start;
      width +=
          "+-=<>".indexOf(character) >= 0 ? 2 : font || "{}_^ ".indexOf(character) >= 0 ? 0 : 1;
    }
    return new Box(latex, width, false);
  }

  static Box row(List<Box> boxes, String separator) {
    return new Box(
        boxes.stream().map(Box::latex).collect(Collectors.joining(separator)),
        boxes.stream().mapToInt(Box::width).sum()
            + Math.max(boxes.size() - 1, 0) * of(separator).width,
        boxes.stream().anyMatch(Box::tall));
  }

  static Box fraction(Box top, Box bottom) {
    return new Box(
        "\\frac{" + top.latex + "}{" + bottom.latex + "}",
        Math.max(top.width, bottom.width) + 1,
        true);
  }

  Box then(Box next) {
    return new Box(latex + next.latex, width + next.width, tall || next.tall);
  }

  Box then(String next) {
    return then(of(next));
  }

  Box inside(String before, String after) {
    return of(before).then(this).then(after);
  }

  Box fenced(String open, String close) {
    return tall
        ? new Box("\\left" + open + latex + "\\right" + close, width + 3, true)
        : inside(open, close);
  }

  Box bracketed() {
    return fenced("(", ")");
  }
}
