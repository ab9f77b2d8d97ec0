package org.episym.core.internal.print;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;

/**
 * Breaks a formula between terms and factors. A fraction or a root that is wider than the page is
 * rewritten with brackets, which may then span lines.
 */
final class LineBreaker {
  private final Typesetter setter;
  private final int width;
  private final List<String> lines = new ArrayList<>();
  private Box line = Box.EMPTY;

  private LineBreaker(Syntax formula, int width) {
    this.setter = new Typesetter(List.of(formula));
    this.width = width;
  }

  static List<String> lines(Syntax formula, int width) {
    LineBreaker breaker = new LineBreaker(formula, width);
    breaker.place("", formula, Binding.SUM);
    breaker.lines.add(breaker.line.latex().strip());
    return List.copyOf(breaker.lines);
  }

  /** Places an operand after its sign; the sign "*" stands for juxtaposition. */
  private void place(String sign, Syntax operand, Binding needed) {
    Box whole = setter.operand(operand, needed);
    Syntax inner = operand.bare();
    if (whole.width() <= width || !breakable(inner)) {
      put(sign, whole);
    } else if (Binding.of(inner).looserThan(needed)) {
      enclose(sign, inner, "");
    } else if (inner instanceof Syntax.Binary binary) {
      split(sign, binary);
    } else if (inner instanceof Syntax.Negation negation) {
      place(sign + "-", negation.operand(), Binding.PRODUCT);
    } else if (inner instanceof Syntax.Apply call && call.function().equals("sqrt")) {
      enclose(sign, call.arguments().get(0), "^{1/2}");
    } else {
      arguments(sign, inner);
    }
  }

  private static boolean breakable(Syntax syntax) {
    if (syntax instanceof Syntax.Apply call) {
      return List.of("sqrt", "min", "max", "exp", "log").contains(call.function());
    } else if (syntax instanceof Syntax.Listing list) {
      return list.items().stream().noneMatch(item -> item.bare() instanceof Syntax.Listing);
    }
    return syntax instanceof Syntax.Binary || syntax instanceof Syntax.Negation;
  }

  private void split(String sign, Syntax.Binary last) {
    switch (last.operator()) {
      case PLUS, MINUS -> {
        List<Syntax.Binary> steps = Binding.chain(last, Operator.PLUS, Operator.MINUS);
        place(sign, steps.get(0).left(), Binding.SUM);
        steps.forEach(step -> place(Typesetter.sign(step), step.right(), Binding.PRODUCT));
      }
      case TIMES -> {
        List<Syntax.Binary> steps = Binding.chain(last, Operator.TIMES);
        place(sign, steps.get(0).left(), Binding.PRODUCT);
        steps.forEach(step -> place("*", step.right(), Binding.PRODUCT));
      }
      case DIVIDE -> {
        Syntax one = new Syntax.Literal(BigDecimal.ONE, false, Layout.NOWHERE);
        if (setter.bare(last.right()).width() < width) {
          put(sign, Box.fraction(setter.box(one), setter.bare(last.right())));
          place("*", last.left(), Binding.PRODUCT);
        } else {
          place(sign, last.left(), Binding.PRODUCT);
          enclose("*", last.right(), "^{-1}");
        }
      }
      case POWER -> enclose(sign, last.left(), setter.exponent(last.right()).latex());
    }
  }

  private void enclose(String sign, Syntax inner, String exponent) {
    place(sign + "\\Bigl(", inner.bare(), Binding.SUM);
    line = line.then("\\Bigr)" + exponent);
  }

  private void arguments(String sign, Syntax call) {
    String opening = sign + (call instanceof Syntax.Apply apply ? "\\" + apply.function() : "");
    List<Syntax> items = call.parts();
    for (int i = 0; i < items.size(); i++) {
      place(i == 0 ? opening + "\\Bigl(" : "", items.get(i), Binding.SUM);
      line = line.then(i == items.size() - 1 ? "\\Bigr)" : ",");
    }
  }

  private void put(String sign, Box box) {
    boolean factor = sign.startsWith("*");
    Box piece = Box.of(factor ? sign.substring(1) : sign).then(box);
    boolean full = line.width() > 0 && line.width() + piece.width() > width;
    if (full) {
      lines.add(line.latex().strip());
      line = Box.EMPTY;
    }
    boolean cross = factor && (full || Character.isDigit(piece.latex().charAt(0)));
    line = line.then(cross ? " \\times " : " ").then(piece);
  }
}
