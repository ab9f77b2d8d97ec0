package org.episym.core.internal.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.episym.core.internal.syntax.Span;

/**
 * What the left side of an equation defines.
 *
 * @param arguments as in {@code f(S, I)}; empty if there are none but t
 */
record Head(Kind kind, String name, String arguments, Equation equation) {
  enum Kind {
    RATE,
    INITIAL,
    DEFINITION
  }

  static Optional<Head> of(Equation equation) {
    List<Token> left = equation.left();
    if (equation.sides().size() < 2
        || left.isEmpty()
        || left.stream().mapToInt(Rows::depthChange).sum() != 0) {
      return Optional.empty();
    }
    Optional<List<Token>> subject = differentiated(left);
    Cursor in = new Cursor(subject.orElse(left), equation.span());
    if (!Decorated.startsAt(in.peek())) {
      return Optional.empty();
    }
    Decorated name = Decorated.read(in);
    Kind kind = subject.isPresent() ? Kind.RATE : Kind.DEFINITION;
    String spelling = name.spelling() + name.markSuffix();
    if (subject.isEmpty() && (name.accent().equals("dot") || name.mark().equals("'"))) {
      kind = Kind.RATE;
      spelling = name.accent().equals("dot") ? name.stem() + name.subscript() : name.spelling();
    } else if (subject.isEmpty() && (in.skip("(", "0", ")") || in.skip("(", "t", "=", "0", ")"))) {
      kind = Kind.INITIAL;
    }
    String arguments =
        !in.skip("(", "t", ")") && in.peek().is("(")
            ? Equation.signature(in.enclosed("(", ")"))
            : "";
    boolean plain =
        name.powers().isEmpty() && (name.mark().isEmpty() || !name.markSuffix().isEmpty());
    return in.atEnd() && plain && (kind == Kind.DEFINITION || arguments.isEmpty())
        ? Optional.of(new Head(kind, spelling, arguments, equation))
        : Optional.empty();
  }

  /** The S of dS/dt, however the fraction is written. */
  private static Optional<List<Token>> differentiated(List<Token> left) {
    Token first = left.get(0);
    int size = left.size();
    if (Derivatives.isRate(first)) {
      List<Token> subject = new ArrayList<>(first.argument().subList(1, first.argument().size()));
      subject.addAll(left.subList(1, size));
      boolean bracketed = subject.size() > 2 && subject.get(0).is("(");
      return Optional.of(bracketed ? subject.subList(1, subject.size() - 1) : subject);
    }
    return first.is("d") && size > 4 && Token.spelling(left.subList(size - 3, size)).equals("/dt")
        ? Optional.of(left.subList(1, size - 3))
        : Optional.empty();
  }

  Span span() {
    return equation.span();
  }
}
