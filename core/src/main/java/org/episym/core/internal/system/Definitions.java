package org.episym.core.internal.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.episym.core.internal.latex.Notation;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Paper;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.print.Greek;
import org.episym.core.internal.syntax.Syntax;

/** Every place where a paper sets a name equal to a formula, which may or may not define it. */
public final class Definitions {
  /** Reads a side with no name known. */
  public static final Notation OPEN = new Notation(Set.of(), Set.of(), Set.of());

  /**
   * A name and the side of a line that gives its formula.
   *
   * @param arguments as in {@code f(S, I)}
   * @param index a subscript that stands for any other, and the one that is put in for it
   */
  public record Defined(
      String name, List<String> arguments, Side side, Line line, Map<String, String> index) {
    /** The formula, if it can be read and is neither a unit nor written with the name itself. */
    public Optional<Syntax> body(Notation notation) {
      return side.formula(notation)
          .map(this::indexed)
          .filter(
              body ->
                  Shapes.names(body).stream().noneMatch(used -> used.equals(name) || isWord(used)));
    }

    private Syntax indexed(Syntax body) {
      return index.isEmpty()
          ? body
          : Shapes.replaced(
              body,
              part ->
                  part instanceof Syntax.Name used && index.containsKey(subscript(used.name()))
                      ? Optional.of(
                          new Syntax.Name(
                              stem(used.name()) + "_" + index.get(subscript(used.name())),
                              used.span()))
                      : Optional.empty());
    }

    /** The body with these in place of its arguments. */
    public Syntax applied(Syntax body, List<Syntax> actual) {
      Map<String, Syntax> values = new HashMap<>();
      for (int i = 0; i < Math.min(actual.size(), arguments.size()); i++) {
        values.put(arguments.get(i), actual.get(i));
      }
      return Shapes.substituted(body, values);
    }

    public int position() {
      return line.position();
    }
  }

  private final Map<String, List<Defined>> byName = new LinkedHashMap<>();

  public Definitions(Paper paper) {
    paper.lines().stream().filter(line -> line.signs().contains("=")).forEach(this::collect);
  }

  private void collect(Line line) {
    int start = 0;
    for (int end = 1; end <= line.sides().size(); end++) {
      if (end == line.sides().size() || !line.signs().get(end - 1).equals("=")) {
        collect(line.sides().subList(start, end), line);
        start = end;
      }
    }
  }

  /**
   * Of several equal sides, each lone name is defined by the first that can be read as a formula.
   */
  private void collect(List<Side> equal, Line line) {
    List<Optional<Syntax>> heads = equal.stream().map(Definitions::head).toList();
    List<Side> formulas = new ArrayList<>();
    for (int i = 0; i < equal.size(); i++) {
      if (heads.get(i).isEmpty() && equal.size() > 1 && isFormula(equal.get(i))) {
        formulas.add(equal.get(i));
      }
    }
    for (int i = 0; i < equal.size() && equal.size() > 1; i++) {
      Side other = equal.get(i == 0 ? equal.size() - 1 : 0);
      Side body = formulas.isEmpty() ? other : formulas.get(0);
      heads.get(i).ifPresent(head -> add(head, body, line));
    }
  }

  /** A method's name, as rho(K) is, defines nothing. */
  private static boolean isFormula(Side side) {
    return !side.spelling().matches("(?s)\\\\(rho|spectral_radius)\\(.*\\)|-?FV\\^.*")
        && side.formula(OPEN).filter(syntax -> !Shapes.differentiates(syntax)).isPresent();
  }

  private void add(Syntax head, Side body, Line line) {
    String name = Shapes.head(head).orElseThrow();
    List<String> arguments =
        head.parts().stream().flatMap(part -> Shapes.name(part).stream()).toList();
    byName
        .computeIfAbsent(name, key -> new ArrayList<>())
        .add(new Defined(name, arguments, body, line, Map.of()));
  }

  /** The name that a side is, or the call that it is if its arguments are all names. */
  public static Optional<Syntax> head(Side side) {
    return side.tokens().size() > 60
            || side.tokens().isEmpty()
            || !side.tokens().get(0).startsName()
        ? Optional.empty()
        : side.formula(OPEN)
            .map(Definitions::asCall)
            .filter(syntax -> Shapes.head(syntax).isPresent())
            .filter(
                syntax -> syntax.parts().stream().allMatch(part -> Shapes.name(part).isPresent()));
  }

  /** Alone on a side, f(Y) is a call and no product. */
  public static Syntax asCall(Syntax syntax) {
    return syntax instanceof Syntax.Binary product
            && product.operator() == Syntax.Operator.TIMES
            && product.left() instanceof Syntax.Name function
            && product.right() instanceof Syntax.Group group
            && group.inner() instanceof Syntax.Name
        ? new Syntax.Apply(function.name(), List.of(group.inner()), syntax.span())
        : syntax;
  }

  /** Those of a name, in the paper's order; failing any, those of its stem with a free index. */
  public List<Defined> of(String name) {
    if (byName.containsKey(name) || subscript(name).isEmpty()) {
      return byName.getOrDefault(name, List.of());
    }
    return Stream.of("i", "j", "k", "X", "x")
        .flatMap(
            index ->
                byName.getOrDefault(stem(name) + "_" + index, List.of()).stream()
                    .filter(general -> general.side.spelling().contains("_{" + index + "}"))
                    .map(
                        general ->
                            new Defined(
                                name,
                                general.arguments,
                                general.side,
                                general.line,
                                Map.of(index, subscript(name)))))
        .toList();
  }

  public Set<String> names() {
    return byName.keySet();
  }

  /** The names that are defined with arguments. */
  public Set<String> functions() {
    return byName.values().stream()
        .flatMap(List::stream)
        .filter(defined -> !defined.arguments.isEmpty())
        .map(Defined::name)
        .collect(Collectors.toSet());
  }

  public static String stem(String name) {
    return name.replaceFirst("(?<=\\D)\\d.*|_.*", "");
  }

  /** What follows the stem, without its first underscore. */
  public static String subscript(String name) {
    return name.substring(stem(name).length()).replaceFirst("^_", "");
  }

  private static boolean isWord(String name) {
    return name.matches("\\p{L}\\p{Ll}{2,}") && !Greek.isName(name) && !name.equals("inf");
  }
}
