package org.episym.core.internal.system;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.episym.core.internal.syntax.Trees;
import org.episym.core.internal.work.Work;

/** Questions about the shape in which a formula was printed, and changes that keep its places. */
public final class Shapes {
  private Shapes() {}

  /** The name that it is. */
  public static Optional<String> name(Syntax syntax) {
    return syntax.bare() instanceof Syntax.Name name ? Optional.of(name.name()) : Optional.empty();
  }

  /** The name that it is, with or without arguments. */
  public static Optional<String> head(Syntax syntax) {
    return syntax.bare() instanceof Syntax.Apply call && !isBuiltIn(call)
        ? Optional.of(call.function())
        : name(syntax);
  }

  public static boolean isBuiltIn(Syntax.Apply call) {
    return Set.of(
            "diff",
            "limit",
            "det",
            "sqrt",
            "exp",
            "log",
            "ln",
            "sin",
            "cos",
            "tan",
            "atan",
            "abs",
            "floor",
            "min",
            "max",
            "spectral_radius",
            "largest_root")
        .contains(call.function());
  }

  /** What it is the time derivative of. */
  public static Optional<Syntax> rateOf(Syntax syntax) {
    return syntax.bare() instanceof Syntax.Derived rate && rate.name().equals("dot")
        ? Optional.of(rate.arguments().get(0))
        : Optional.empty();
  }

  public static boolean differentiates(Syntax syntax) {
    return Trees.parts(syntax).stream()
        .anyMatch(
            part ->
                rateOf(part).isPresent()
                    || (part instanceof Syntax.Apply call && call.function().equals("diff")));
  }

  /** Its names and the paper's own functions in it, from left to right. */
  public static Set<String> names(Syntax syntax) {
    Set<String> names = new LinkedHashSet<>();
    Trees.visit(syntax, part -> head(part).ifPresent(names::add));
    return names;
  }

  /** The terms of a sum, each subtracted one under a minus. */
  public static List<Syntax> terms(Syntax syntax) {
    List<Syntax> terms = new ArrayList<>();
    Syntax rest = syntax.bare();
    while (rest instanceof Syntax.Binary sum
        && (sum.operator() == Operator.PLUS || sum.operator() == Operator.MINUS)) {
      Syntax term = sum.right();
      terms.add(0, sum.operator() == Operator.PLUS ? term : new Syntax.Negation(term, term.span()));
      rest = sum.left();
    }
    terms.add(0, rest);
    return terms;
  }

  /** The names that it adds up; none unless it is a sum of several names and nothing else. */
  public static List<String> summands(Syntax syntax) {
    List<Syntax> terms = terms(syntax);
    List<String> names = terms.stream().flatMap(term -> name(term).stream()).toList();
    return names.size() == terms.size() && names.size() > 1 ? names : List.of();
  }

  public static boolean isZero(Syntax syntax) {
    return syntax.bare() instanceof Syntax.Literal number && number.value().signum() == 0;
  }

  /** Replaces each outermost part for which there is a replacement. */
  public static Syntax replaced(Syntax syntax, Function<Syntax, Optional<Syntax>> replacement) {
    Work.spend(1);
    Optional<Syntax> whole = replacement.apply(syntax);
    if (whole.isPresent()) {
      return whole.get();
    }
    List<Syntax> parts = syntax.parts().stream().map(part -> replaced(part, replacement)).toList();
    if (syntax instanceof Syntax.Negation) {
      return new Syntax.Negation(parts.get(0), syntax.span());
    } else if (syntax instanceof Syntax.Binary binary) {
      return new Syntax.Binary(binary.operator(), parts.get(0), parts.get(1), syntax.span());
    } else if (syntax instanceof Syntax.Group group) {
      return new Syntax.Group(parts.get(0), group.latex(), syntax.span());
    } else if (syntax instanceof Syntax.Apply call) {
      return new Syntax.Apply(call.function(), parts, syntax.span());
    } else if (syntax instanceof Syntax.Listing) {
      return new Syntax.Listing(parts, syntax.span());
    } else if (syntax instanceof Syntax.Derived derived) {
      return new Syntax.Derived(derived.name(), derived.indices(), parts, syntax.span());
    }
    return syntax;
  }

  public static Syntax substituted(Syntax syntax, Map<String, Syntax> values) {
    return replaced(
        syntax,
        part ->
            Optional.ofNullable(part instanceof Syntax.Name name ? values.get(name.name()) : null));
  }
}
