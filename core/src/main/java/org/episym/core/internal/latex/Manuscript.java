package org.episym.core.internal.latex;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.InputException;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.syntax.Span;

/**
 * The first system of equations in a document, and the definitions that lie around it.
 *
 * @param system what the system's own displays say
 * @param context the definitions and initial values elsewhere, the nearest first
 * @param unread what the system's displays hold besides, such as a condition
 * @param nextSystem where another system starts
 */
record Manuscript(
    List<Head> system, List<Head> context, List<Span> unread, Optional<Span> nextSystem) {
  /** About a paragraph. */
  private static final int NEAR_CHARACTERS = 1200;

  boolean isNear(Span place) {
    return system.stream()
        .anyMatch(head -> Math.abs(head.span().start() - place.start()) < NEAR_CHARACTERS);
  }

  static Manuscript of(Source source) {
    List<Token> tokens = Macros.expand(Lexer.tokens(source.all(), true), source.all());
    List<Display> displays = Display.all(tokens, source.all());
    int first = firstSystem(displays, source);
    int end = first + 1;
    while (end < displays.size() && continues(displays.subList(first, end), displays.get(end))) {
      end++;
    }
    int next = end;
    while (next < displays.size() && rates(displays.get(next)).size() < 2) {
      next++;
    }
    List<Head> system = new ArrayList<>();
    List<Span> unread = new ArrayList<>();
    displays.subList(first, end).forEach(display -> sort(display, system, unread));
    List<Display> around = new ArrayList<>(displays.subList(0, first));
    Collections.reverse(around);
    around.addAll(0, displays.subList(end, next));
    return new Manuscript(
        system,
        around.stream().flatMap(display -> heads(display).stream()).toList(),
        unread,
        displays.stream().skip(next).findFirst().map(Display::span));
  }

  /** A lone equation, such as a law of growth in the introduction, yields to a later system. */
  private static int firstSystem(List<Display> displays, Source source) {
    OptionalInt lone = OptionalInt.empty();
    for (int i = 0; i < displays.size(); i++) {
      int rates = rates(displays.get(i)).size();
      boolean continued =
          rates == 1
              && i + 1 < displays.size()
              && !displays.get(i + 1).afterProse()
              && !rates(displays.get(i + 1)).isEmpty();
      if (rates > 1 || continued || (rates == 0 && isBrokenSystem(displays.get(i)))) {
        return i;
      } else if (rates == 1 && lone.isEmpty()) {
        lone = OptionalInt.of(i);
      }
    }
    return lone.orElseThrow(
        () ->
            BadInput.at(
                new Span(source, 0, 0),
                "no differential equation was found",
                "Each starts with \\frac{dS}{dt} =, \\dot S = or S' =, in an environment such as align."));
  }

  /** Whether it cannot be read though it has rates, so that its own mistake should be reported. */
  private static boolean isBrokenSystem(Display display) {
    try {
      Equation.all(display).forEach(Head::of);
      return false;
    } catch (InputException e) {
      String text = Token.spelling(display.tokens());
      return text.contains("=") && StringUtils.indexOfAny(text, "dt}", "/dt", "\\dot", "'") >= 0;
    }
  }

  /** A system goes on in the next display if no words come between and no state comes twice. */
  private static boolean continues(List<Display> system, Display next) {
    List<String> states = rates(next);
    return !next.afterProse()
        && system.stream().allMatch(display -> Collections.disjoint(rates(display), states));
  }

  private static List<String> rates(Display display) {
    return heads(display).stream()
        .filter(head -> head.kind() == Head.Kind.RATE)
        .map(Head::name)
        .toList();
  }

  /** What a display defines; nothing if it cannot be read, for a paper holds much else. */
  private static List<Head> heads(Display display) {
    try {
      return Equation.all(display).stream()
          .flatMap(equation -> Head.of(equation).stream())
          .toList();
    } catch (InputException e) {
      return List.of();
    }
  }

  private static void sort(Display display, List<Head> system, List<Span> unread) {
    for (Equation equation : Equation.all(display)) {
      Optional<Head> head = Head.of(equation);
      if (head.isPresent()) {
        system.add(head.get());
      } else if (equation.left().stream().anyMatch(Equation::isRelation)) {
        boolean goesWithoutSaying = Token.spelling(equation.left()).matches(".*(>|\\\\ge)0");
        unread.addAll(goesWithoutSaying ? List.of() : List.of(equation.span()));
      } else {
        throw BadInput.at(
            equation.span(),
            "this is neither a differential equation nor a definition",
            "The left side is a first derivative in t, a name, or an initial value such as S(0).");
      }
    }
  }
}
