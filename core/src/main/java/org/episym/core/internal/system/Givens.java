package org.episym.core.internal.system;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.latex.Notation;
import org.episym.core.internal.paper.Block;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Paper;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.jspecify.annotations.Nullable;

/** Reads the values that a paper gives to names, in its tables, its prose and its captions. */
public final class Givens {
  private static final Pattern NO_VALUES =
      Pattern.compile(
          "(?i)range|interval|\\b(min|max|CI|SD|SE)\\b|minim|maxim|bound|ind(ex|ices)|sensitiv"
              + "|elastic|PRCC|ref|source|unit|dimension");
  private static final Pattern OF_INDICES = Pattern.compile("(?i)sensitiv|elastic|PRCC");
  private static final Pattern SUPPOSED =
      Pattern.compile("(?i)\\b(if|when|whenever|case|absence|without|at|guess|until)\\b");
  private static final String LIST = "((?:\uE000\\d+\uE001|\\d+\\b|, | ?and | ){1,40}+)";
  private static final Pattern RESPECTIVELY =
      Pattern.compile("(?=\uE000)" + LIST + "(?:to|as|are|be) " + LIST + "respectively");
  private static final Pattern CHANGED =
      Pattern.compile(
          "(\uE000\\d+\uE001) (?:(?:is|was) \\w+ed )?(?:from \\S+ )?to (\uE000\\d+\uE001|\\d++(?![.%]?\\d|%))");
  private static final int A_PARAGRAPH = 700;

  private final Paper paper;
  private final List<Given> all = new ArrayList<>();

  public Givens(Paper paper) {
    this.paper = paper;
    paper.blocks().stream().filter(block -> block.kind() == Block.Kind.TABLE).forEach(this::table);
    paper.lines().stream()
        .filter(line -> !line.signs().isEmpty() && line.signs().get(0).matches("=|\\\\approx"))
        .forEach(this::stated);
    RESPECTIVELY.matcher(paper.prose()).results().forEach(this::paired);
    CHANGED
        .matcher(paper.prose())
        .results()
        .filter(match -> !paper.sentence(match.start()).contains("respectively"))
        .forEach(this::paired);
  }

  /** In the order of tables first, and then of the paper. */
  public List<Given> all() {
    return all;
  }

  /** The given under a system's own spelling of its name. */
  public static Given respelt(Given given, Notation notation) {
    String name = notation.declared(given.name()).orElse(given.name());
    return new Given(
        name, given.value(), given.line(), given.origin(), given.set(), given.heading());
  }

  private void stated(Line line) {
    int last = line.lastValued();
    Side right = line.sides().get(last);
    int position = line.position();
    Given.Origin origin =
        paper.isIn(Block.Kind.CAPTION, position) ? Given.Origin.CAPTION : Given.Origin.PROSE;
    int set = paper.sentenceStart(position);
    Optional<Syntax> value = right.number().or(() -> multiple(right));
    for (Side side : line.sides().subList(0, last)) {
      if (side.tokens().size() > 80) {
        continue;
      }
      Optional<Syntax> left =
          value.isPresent() || side.has(",") ? side.formula(Definitions.OPEN) : Optional.empty();
      if (left.isPresent() && value.isPresent()) {
        add(left.get(), value.get(), line, origin, set, "");
      } else if (left.orElse(null) instanceof Syntax.Listing names
          && right.formula(Definitions.OPEN).orElse(null) instanceof Syntax.Listing numbers
          && numbers.items().size() == names.items().size()
          && Shapes.names(numbers).isEmpty()) {
        for (int i = 0; i < names.items().size(); i++) {
          add(names.items().get(i), numbers.items().get(i), line, origin, set, "");
        }
      }
    }
  }

  /** "We reduce a, b and c to 0.1, 0.2 and 3, respectively", or "raising a to 2". */
  private void paired(MatchResult match) {
    List<Line> names = paper.linesIn(match.group(1));
    List<String> numbers = List.of(StringUtils.split(match.group(2).replace("and", " "), ", "));
    for (int i = 0; i < names.size() && names.size() == numbers.size(); i++) {
      Line line = names.get(i);
      String number = numbers.get(i);
      Optional<Syntax> value =
          number.matches("\\d{1,18}")
              ? Optional.of(new Syntax.Literal(new BigDecimal(number), false, line.span()))
              : paper.linesIn(number).stream().findFirst().flatMap(own -> own.left().number());
      Optional<Syntax> left = line.left().formula(Definitions.OPEN);
      if (left.isPresent() && value.isPresent()) {
        add(
            left.get(),
            value.get(),
            line,
            Given.Origin.PROSE,
            paper.sentenceStart(line.position()),
            "");
      }
    }
  }

  /** As in 0.75 beta, which sets a value and says nothing of the model. */
  private static Optional<Syntax> multiple(Side side) {
    return side.tokens().size() < 12 && side.spelling().matches("\\d+\\.\\d+[^-+]+")
        ? side.formula(Definitions.OPEN).filter(formula -> Shapes.names(formula).size() == 1)
        : Optional.empty();
  }

  private void add(
      Syntax left, Syntax value, Line line, Given.Origin origin, int set, String heading) {
    Optional<String> inverted = inverted(left.bare());
    Syntax one = new Syntax.Literal(BigDecimal.ONE, false, value.span());
    if (inverted.isPresent() && !Shapes.isZero(value)) {
      Syntax reciprocal = new Syntax.Binary(Operator.DIVIDE, one, value, value.span());
      all.add(new Given(inverted.get(), reciprocal, line, origin, set, heading));
    }
    target(left).ifPresent(name -> all.add(new Given(name, value, line, origin, set, heading)));
  }

  private static Optional<String> target(Syntax left) {
    return left instanceof Syntax.Apply call
            && call.arguments().size() == 1
            && Shapes.isZero(call.arguments().get(0))
        ? Optional.of(call.function() + "(0)")
        : Shapes.name(left);
  }

  /** The name in 1/gamma or gamma^-1. */
  private static Optional<String> inverted(Syntax left) {
    if (!(left instanceof Syntax.Binary binary)) {
      return Optional.empty();
    } else if (binary.operator() == Operator.DIVIDE && isOne(binary.left())) {
      return Shapes.name(binary.right());
    }
    return binary.operator() == Operator.POWER
            && binary.right() instanceof Syntax.Negation minus
            && isOne(minus.operand())
        ? Shapes.name(binary.left())
        : Optional.empty();
  }

  private static boolean isOne(Syntax syntax) {
    return syntax instanceof Syntax.Literal number && number.value().compareTo(BigDecimal.ONE) == 0;
  }

  /** What is said of a table just before it or in a caption beside it. */
  public static String caption(Paper paper, Block table) {
    return paper.blocks().stream()
        .filter(block -> block.kind() == Block.Kind.CAPTION)
        .filter(
            block ->
                block.end() > table.start() - A_PARAGRAPH
                    && block.start() < table.end() + A_PARAGRAPH)
        .filter(block -> paper.text(block.start(), block.start() + 8).strip().startsWith("T"))
        .filter(
            block ->
                paper.lettersBetween(
                        Math.min(block.end(), table.end()), Math.max(block.start(), table.start()))
                    < 12)
        .findFirst()
        .map(block -> paper.text(block.start(), block.end()))
        .orElse("");
  }

  private void table(Block table) {
    List<List<String>> rows = paper.cells(table);
    if (rows.isEmpty()) {
      return;
    }
    boolean indices = OF_INDICES.matcher(caption(paper, table)).find();
    List<String> header =
        rows.get(0).stream().allMatch(cell -> numbers(cell).isEmpty()) ? rows.get(0) : List.of();
    for (List<String> row : rows) {
      List<Syntax> names = List.of();
      int column = 0;
      for (int i = 0; i < row.size(); i++) {
        String heading = i < header.size() ? header.get(i) : "";
        boolean usable =
            heading.matches("(?is).*(value|baseline).*")
                || !(indices || NO_VALUES.matcher(heading).find());
        List<Syntax> own = names(row.get(i));
        if (!own.isEmpty()) {
          names = own;
          column = 0;
        } else if (!names.isEmpty()
            && usable
            && paper.linesIn(heading).stream().allMatch(line -> line.signs().isEmpty())) {
          column += cell(names, row.get(i), table.start() + column, heading) ? 1 : 0;
        }
      }
    }
    if (rows.size() == 2 && !indices) {
      for (int i = 0; i < Math.min(header.size(), rows.get(1).size()); i++) {
        cell(names(header.get(i)), rows.get(1).get(i), table.start(), "");
      }
    }
  }

  private boolean cell(List<Syntax> names, String cell, int set, String heading) {
    List<Syntax> numbers = numbers(cell);
    if (numbers.isEmpty() || (numbers.size() != names.size() && numbers.size() != 1)) {
      return false;
    }
    for (int i = 0; i < names.size(); i++) {
      Syntax value = numbers.get(Math.min(i, numbers.size() - 1));
      add(names.get(i), value, paper.linesIn(cell).get(0), Given.Origin.TABLE, set, heading);
    }
    return true;
  }

  /** The names that a cell consists of, or that stand in brackets after its words. */
  private List<Syntax> names(String cell) {
    String rest = Paper.MARKER.matcher(cell).replaceAll("#");
    if (!rest.matches("[#,\\s]+|[^#]*(\\( ?# ?\\)|, #)")) {
      return List.of();
    }
    List<Line> lines = paper.linesIn(cell);
    List<Syntax> names =
        lines.stream()
            .filter(line -> line.signs().isEmpty() && line.left().number().isEmpty())
            .flatMap(line -> line.left().formula(Definitions.OPEN).stream())
            .filter(
                left ->
                    target(left)
                        .or(() -> inverted(left))
                        .filter(name -> !name.matches("days?|years?|weeks?"))
                        .isPresent())
            .toList();
    return names.size() == lines.size() ? names : List.of();
  }

  /** The numbers that a cell starts with; none if it is a range. */
  private List<Syntax> numbers(String cell) {
    List<Line> lines = paper.linesIn(cell);
    if (lines.isEmpty()
        || !Paper.MARKER.matcher(cell).lookingAt()
        || cell.matches(".*\\b(to|or)\\b.*|[^-–]*[-–] ?\\W.*")) {
      return List.of();
    }
    return lines.stream()
        .map(line -> line.last().number())
        .takeWhile(Optional::isPresent)
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * A system's own values: those of a table, and else those of the fullest sentences. A value of 0,
   * a supposition and a caption are cases, and no values.
   */
  Map<String, Given> of(Predicate<String> wanted, Notation notation, int start, int next) {
    List<Given> own =
        all.stream()
            .map(given -> respelt(given, notation))
            .filter(given -> wanted.test(given.name()) && given.origin() != Given.Origin.CAPTION)
            .filter(
                given ->
                    Shapes.names(given.value()).stream()
                        .allMatch(name -> wanted.test(name) && !name.equals(given.name())))
            .toList();
    Map<Integer, Long> sizes =
        own.stream().collect(Collectors.groupingBy(Given::set, Collectors.counting()));
    Map<String, Given> values = new LinkedHashMap<>();
    own.stream()
        .filter(
            given ->
                given.origin() == Given.Origin.TABLE
                    || isAValue(given, sizes.getOrDefault(given.set(), 0L), start))
        .sorted(
            Comparator.comparing(Given::origin)
                .thenComparing(
                    given -> given.line().position() < start || given.line().position() > next)
                .thenComparing(
                    given ->
                        given.origin() == Given.Origin.TABLE
                            ? given.set()
                            : -sizes.getOrDefault(given.set(), 0L)))
        .forEach(given -> values.putIfAbsent(given.name(), given));
    values
        .values()
        .removeIf(
            given ->
                Shapes.names(given.value()).stream().anyMatch(name -> !isNumber(values.get(name))));
    return values;
  }

  private static boolean isNumber(@Nullable Given given) {
    return given != null && Shapes.names(given.value()).isEmpty();
  }

  private boolean isAValue(Given given, long together, int start) {
    int position = given.line().position();
    boolean listed = together > 2 || given.name().endsWith("(0)");
    return (position > start
            || together > 3
            || (start - position < 10 * A_PARAGRAPH
                && paper.lettersBetween(position, start) < A_PARAGRAPH))
        && !paper.isIn(Block.Kind.THEOREM, position)
        && !paper.isIn(Block.Kind.TABLE, position)
        && (listed
            || !(Shapes.isZero(given.value())
                || SUPPOSED.matcher(paper.before(given.line())).find()))
        && (!Shapes.isZero(given.value()) || together > 4 || given.name().endsWith("(0)"));
  }
}
