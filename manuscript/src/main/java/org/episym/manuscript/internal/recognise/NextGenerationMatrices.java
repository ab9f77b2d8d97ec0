package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Syntax;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Edition;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.meaning.Trial;

/** F and V as vectors and as matrices, the inverse of V, and the next-generation matrix. */
final class NextGenerationMatrices implements Recogniser {
  private static final Pattern CUE =
      Pattern.compile(
          "(?i)next.generation|new infect|reproduc\\w+ (number|ratio)|transition|transmission matri");
  private static final List<Place> AT_DFE = List.of(Place.Usual.DISEASE_FREE);
  private static final String ARGUMENT = "(_\\{[^{}]*\\})?(\\(.*\\))?";
  private static final String F = "D?(F|f|T)" + ARGUMENT;
  private static final String V = "D?(V|v|\\\\Sigma|\\\\nu)" + ARGUMENT;
  private static final String INVERSE = "\\^\\{-1\\}";
  private static final String PRODUCT = "-?" + F + "(\\\\times|\\.)?" + V + INVERSE;

  @Override
  public boolean line(Line line, Desk desk) {
    Optional<Syntax> printed =
        line.last().has("\\begin") ? desk.formula(line.last()) : Optional.empty();
    if (printed.isEmpty() || Sides.rows(printed.get()).isEmpty()) {
      return false;
    }
    String head = head(line, desk);
    int size = Sides.squareSize(printed.get());
    if (size == 0 && (head.matches(F) || head.matches(V))) {
      return vector(line, printed.get(), head.matches(F), desk);
    } else if (size == 0) {
      return false;
    } else if (head.matches(F) || head.matches(V)) {
      split(line, printed.get(), head.matches(F), desk);
      return true;
    }
    boolean inverse = head.matches(V + INVERSE);
    boolean product =
        head.matches(PRODUCT)
            || line.sides().stream().anyMatch(side -> side.spelling().matches(PRODUCT))
            || (head.matches("[KGM](_.*)?") && desk.mentions(CUE, 1));
    if (!inverse && !product) {
      return false;
    }
    boolean known =
        desk.noted("order of F", Integer.class, 0).filter(order -> order == size).isPresent();
    String f = known ? desk.noted("F", String.class, 0).orElse("@F") : "@F";
    String v = known ? desk.noted("V", String.class, 0).orElse("@V") : "@V";
    Question question =
        new Question(
                inverse ? "the inverse of V" : "the next-generation matrix",
                known ? Stance.ASSERTED : Stance.UNSURE,
                printed.get())
            .at(AT_DFE);
    String derived = (inverse ? "" : f + "*") + v + "^-1";
    question.or(derived + " = #0", "").or("-" + derived + " = #0", "V with the other sign");
    if (product) {
      question.or(v + "^-1*" + f + " = #0", "the product in the other order");
    }
    desk.ask(line, question);
    return true;
  }

  /** A matrix on its own goes by the formula before it in its sentence. */
  private static String head(Line line, Desk desk) {
    List<Line> before = desk.paper().linesIn(desk.paper().before(line));
    return !line.signs().isEmpty()
        ? line.left().spelling()
        : before.isEmpty() ? "" : before.get(before.size() - 1).left().spelling();
  }

  /** The nearest line that prints the other of F and V in the same shape. */
  private static Optional<Syntax> partner(Line line, Syntax printed, boolean isF, Desk desk) {
    return desk
        .paper()
        .linesIn(desk.paper().text(line.position() - 700, line.position() + 700))
        .stream()
        .filter(other -> other.isEquation() && other.left().spelling().matches(isF ? V : F))
        .sorted(
            Comparator.comparingInt(
                other ->
                    Math.abs(other.position() - line.position())
                        + (other.position() > line.position() == isF ? 0 : 50)))
        .flatMap(other -> desk.formula(other.last()).stream())
        .filter(
            other ->
                Sides.rows(other).size() == Sides.rows(printed).size()
                    && Sides.squareSize(other) == Sides.squareSize(printed))
        .findFirst();
  }

  private static void split(Line line, Syntax printed, boolean isF, Desk desk) {
    int size = Sides.squareSize(printed);
    Optional<String> own = desk.text(printed);
    Optional<String> other = partner(line, printed, isF, desk).flatMap(desk::text);
    List<String> infected = desk.study().infected();
    List<String> order = order(line, size, isF ? own : other, isF ? other : own, desk);
    String name = isF ? "F" : "V";
    if (order.isEmpty()) {
      desk.skip(line, name, "no order of the states was found for its rows");
      return;
    }
    String derived =
        order.equals(infected)
            ? "@" + name
            : Orders.matrix(
                order,
                (row, column) ->
                    infected.contains(row) && infected.contains(column)
                        ? "@" + name + "[" + row + ", " + column + "]"
                        : isF ? "0" : "-@J[" + row + ", " + column + "]");
    String ordered =
        order.equals(infected) ? "" : "the states in the order " + String.join(", ", order);
    String jacobian = Orders.jacobian(order, desk);
    boolean possible =
        isF && own.filter(text -> isAnotherSplit(text, derived, jacobian, desk)).isPresent();
    Question question =
        new Question(
                name,
                possible ? Stance.UNSURE : other.isPresent() ? Stance.ASSERTED : Stance.DOUBTED,
                printed)
            .at(AT_DFE)
            .or(derived + " = #0", ordered)
            .defining(name);
    if (!isF) {
      question.or("-" + derived + " = #0", "V with the other sign");
    }
    other.ifPresent(
        partner -> {
          String split = "another split into F and V";
          String named = desk.study().let(isF ? "V" : "F", partner);
          question.or((isF ? jacobian + " + " + named : named + " - " + jacobian) + " = #0", split);
          question.or(jacobian + " - " + named + " = #0", split + ", and V with the other sign");
        });
    question.at(List.of(Place.Usual.ANYWHERE));
    Optional<Trial.Choice> held = desk.ask(line, question);
    boolean negated =
        held.filter(choice -> !isF && choice.form().convention().contains("other sign"))
            .isPresent();
    String meant = held.isPresent() ? Text.of(held.get().reading().printed().get(0)) : derived;
    String let = desk.study().let(name, meant);
    desk.note(name, let);
    desk.note("order of F", size);
    desk.mean(name, negated ? "-" + let : let, held.isPresent() ? "" : own.orElse(""));
  }

  /**
   * Whether a printed F is the usual one, except that it counts some whole transfers as new
   * infections. If V does not match such an F, the slip may as well be in V.
   */
  private static boolean isAnotherSplit(String printed, String usual, String jacobian, Desk desk) {
    List<List<Double>> all =
        Stream.of(printed, usual, jacobian)
            .flatMap(matrix -> desk.study().printed().numbers(matrix + " at @dfe", 0).stream())
            .toList();
    if (all.size() < 3 || all.stream().map(List::size).distinct().count() > 1) {
      return false;
    }
    int[] differing =
        IntStream.range(0, all.get(0).size())
            .filter(i -> !Sides.agree(all.get(0).get(i), all.get(1).get(i)))
            .toArray();
    return differing.length > 0
        && IntStream.of(differing)
            .allMatch(
                i -> all.get(0).get(i) > 0 && Sides.agree(all.get(0).get(i), all.get(2).get(i)));
  }

  private static List<String> order(
      Line line, int size, Optional<String> f, Optional<String> v, Desk desk) {
    Edition edition = desk.study().printed();
    List<String> states = desk.study().states();
    List<List<String>> orders = new ArrayList<>(Orders.stated(line, size, desk));
    if (desk.study().infected().size() == size) {
      orders.add(desk.study().infected());
    }
    Optional<List<Double>> jacobian = edition.numbers("@J at @dfe", 0);
    List<String> sums = new ArrayList<>();
    for (String sign :
        v.isPresent() && jacobian.isPresent() ? List.of(" - ", " + ") : List.<String>of()) {
      sums.add(f.orElse("0*" + v.get()) + sign + "(" + v.get() + ")");
      edition
          .numbers(sums.get(sums.size() - 1) + " at @dfe", 0)
          .map(numbers -> Orders.closest(numbers, jacobian.get(), states))
          .filter(found -> !found.isEmpty())
          .ifPresent(orders::add);
    }
    return orders.stream()
        .reduce((one, other) -> share(other, sums, desk) > share(one, sums, desk) ? other : one)
        .orElse(List.of());
  }

  private static double share(List<String> order, List<String> sums, Desk desk) {
    return sums.stream()
        .mapToDouble(
            sum ->
                desk.study()
                    .printed()
                    .fit(Orders.jacobian(order, desk) + " = " + sum + " at @dfe")
                    .share())
        .max()
        .orElse(0);
  }

  /** Any split is admitted, so only the difference of the two vectors is bound. */
  private static boolean vector(Line line, Syntax matrix, boolean isF, Desk desk) {
    Optional<Syntax.Listing> printed = Sides.list(matrix);
    Optional<String> other =
        partner(line, matrix, isF, desk).flatMap(Sides::list).flatMap(desk::text);
    Optional<String> own = printed.flatMap(desk::text);
    if (printed.isEmpty() || other.isEmpty() || own.isEmpty()) {
      return false;
    }
    Edition edition = desk.study().printed();
    List<String> states = desk.study().states();
    List<Double> rates = edition.numbers("@f", 0).orElse(List.of());
    List<Double> net =
        edition
            .numbers(isF ? own.get() + " - " + other.get() : other.get() + " - " + own.get(), 0)
            .orElse(List.of());
    List<String> order = new ArrayList<>();
    net.forEach(
        value ->
            order.add(
                IntStream.range(0, rates.size())
                    .filter(i -> Sides.agree(value, rates.get(i)))
                    .mapToObj(states::get)
                    .findFirst()
                    .orElse("")));
    List<String> rest =
        new ArrayList<>(order.size() == states.size() ? states : desk.study().infected());
    rest.removeAll(order);
    boolean found =
        !order.isEmpty() && rest.size() >= order.stream().filter(String::isEmpty).count();
    if (!found || order.stream().allMatch(String::isEmpty)) {
      desk.skip(
          line,
          isF ? "the new infections" : "the transitions",
          "no order of the states was found for its entries");
      return true;
    }
    order.replaceAll(state -> state.isEmpty() ? rest.remove(0) : state);
    String field = Sides.listOf(order, state -> "@f[" + state + "]");
    String named = desk.study().let(isF ? "V" : "F", other.get());
    Map<Sym, Expr> gains =
        Edition.attempt(() -> edition.derivations().reproduction().newInfections())
            .orElse(Map.of());
    String usual =
        Sides.listOf(
            order,
            state ->
                Text.of(Substitution.open(gains.getOrDefault(Exprs.symbol(state), Exprs.ZERO))));
    Question question =
        new Question(
            isF ? "the new infections" : "the transitions", Stance.ASSERTED, printed.get());
    question.or((isF ? usual : usual + " - " + field) + " = #0", "");
    question.or(
        (isF ? field + " + " + named : named + " - " + field) + " = #0",
        "another split into F and V");
    desk.ask(line, question.or(field + " - " + named + " = #0", "V with the other sign"));
    return true;
  }
}
