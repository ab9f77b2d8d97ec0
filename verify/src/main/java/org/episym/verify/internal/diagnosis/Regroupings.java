package org.episym.verify.internal.diagnosis;

import static org.episym.verify.internal.diagnosis.Slip.quote;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.episym.core.internal.print.Binding;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.episym.core.internal.work.Work;

/**
 * Edits that change how a formula hangs together: a bracket added, dropped or moved, and one
 * operator for another. They are made on the row of operands that the reader sees.
 */
final class Regroupings {
  private static final double BRACKET = 1.6;
  private static final double OPERATOR = 1.5;
  private static final int MOST_PAIRS = 600;

  /** An operand with the operator before it, which for the first is its sign. */
  private record Item(Operator before, Syntax operand) {}

  private final Site site;
  private final boolean opensFractions;

  /** Each printed operation by its last operand. */
  private final IdentityHashMap<Syntax, Syntax> printed = new IdentityHashMap<>();

  private final List<Edit> edits = new ArrayList<>();

  private Regroupings(Site site, boolean opensFractions) {
    this.site = site;
    this.opensFractions = opensFractions;
  }

  static List<Edit> at(Site site) {
    Syntax syntax = site.syntax();
    boolean inFraction = site.parent() != null && Splicing.isFraction(site.parent());
    if (!(site.standsAlone() || inFraction)
        || !(syntax instanceof Syntax.Binary || syntax instanceof Syntax.Negation)) {
      return List.of();
    }
    Regroupings plain = new Regroupings(site, false);
    Regroupings opened = new Regroupings(site, true);
    List<Item> row = plain.row(syntax);
    List<Item> longer = opened.row(syntax);
    plain.all(row);
    if (longer.size() > row.size()) {
      opened.all(longer);
    }
    return Stream.concat(plain.edits.stream(), opened.edits.stream()).toList();
  }

  private List<Item> row(Syntax syntax) {
    List<Item> row = new ArrayList<>();
    flatten(Operator.PLUS, syntax, Binding.SUM, row);
    return row;
  }

  private void flatten(Operator before, Syntax syntax, Binding needed, List<Item> row) {
    if (syntax instanceof Syntax.Negation negation
        && row.isEmpty()
        && before == Operator.PLUS
        && needed != Binding.ATOM) {
      printed.put(negation.operand(), negation);
      flatten(Operator.MINUS, negation.operand(), Binding.PRODUCT, row);
    } else if (syntax instanceof Syntax.Binary binary
        && !Binding.of(binary).looserThan(needed)
        && (opensFractions || !Splicing.isFraction(binary))) {
      printed.put(binary.right(), binary);
      Binding own = Binding.of(binary);
      flatten(before, binary.left(), own == Binding.POWER ? Binding.ATOM : own, row);
      Binding right =
          switch (binary.operator()) {
            case DIVIDE -> Binding.POWER;
            case POWER -> Binding.ATOM;
            default -> Binding.PRODUCT;
          };
      flatten(binary.operator(), binary.right(), right, row);
    } else {
      row.add(new Item(before, syntax));
    }
  }

  /** Reads a row by the usual precedence. */
  private Syntax read(List<Item> row) {
    Syntax sum = null;
    int start = 0;
    for (int end = 1; end <= row.size(); end++) {
      if (end == row.size() || Binding.of(row.get(end).before) == Binding.SUM) {
        Syntax term = product(row.subList(start, end));
        Operator sign = row.get(start).before;
        sum = sum != null ? binary(sign, sum, term) : sign == Operator.MINUS ? minus(term) : term;
        start = end;
      }
    }
    return Objects.requireNonNull(sum);
  }

  private Syntax product(List<Item> row) {
    int start = row.size() - 1;
    Syntax factor = row.get(start).operand;
    while (start > 0 && row.get(start).before == Operator.POWER) {
      factor = binary(Operator.POWER, row.get(--start).operand, factor);
    }
    return start == 0
        ? factor
        : binary(row.get(start).before, product(row.subList(0, start)), factor);
  }

  /** An operation that the edit leaves as it was keeps its own text. */
  private Syntax binary(Operator operator, Syntax left, Syntax right) {
    return printed.get(right) instanceof Syntax.Binary old
            && old.operator() == operator
            && old.left() == left
        ? old
        : Build.binary(operator, left, right);
  }

  private Syntax minus(Syntax operand) {
    return printed.get(operand) instanceof Syntax.Negation old ? old : Build.minus(operand);
  }

  private void add(List<Item> row, double cost, Supplier<Slip> slip) {
    Work.spend(1 + row.size() / 8);
    edits.add(new Edit(site, read(row), cost + (opensFractions ? 0.15 : 0), slip));
  }

  private void all(List<Item> row) {
    int reach = Math.max(4, MOST_PAIRS / row.size());
    for (int first = 0; first < row.size(); first++) {
      otherOperators(row, first);
      reopen(row, first, reach);
      for (int last = first + 1; last < Math.min(row.size(), first + reach); last++) {
        List<Item> inside = row.subList(first, last + 1);
        if (regroups(row, first, last)) {
          add(
              enclosed(row, first, last, Build::group),
              BRACKET + 0.01 * inside.size(),
              () -> slip(inside, "brackets are missing around " + quote(unsigned(inside))));
        }
      }
    }
  }

  /** Whether brackets here would change the meaning. */
  private static boolean regroups(List<Item> row, int first, int last) {
    Operator before = row.get(first).before;
    Operator after = last + 1 < row.size() ? row.get(last + 1).before : Operator.PLUS;
    boolean sum =
        row.subList(first + 1, last + 1).stream()
            .anyMatch(item -> Binding.of(item.before) == Binding.SUM);
    if (before == Operator.POWER) {
      return last == first + 1;
    }
    return before == Operator.DIVIDE
        || after == Operator.POWER
        || (sum && (before != Operator.PLUS || Binding.of(after) != Binding.SUM));
  }

  private Syntax unsigned(List<Item> inside) {
    List<Item> items = new ArrayList<>(inside);
    items.set(0, new Item(Operator.PLUS, items.get(0).operand));
    return read(items);
  }

  private List<Item> enclosed(List<Item> row, int first, int last, UnaryOperator<Syntax> brackets) {
    List<Item> items = new ArrayList<>(row.subList(0, first));
    items.add(
        new Item(row.get(first).before, brackets.apply(unsigned(row.subList(first, last + 1)))));
    items.addAll(row.subList(last + 1, row.size()));
    return items;
  }

  private static Slip slip(List<Item> items, String words) {
    Span span = items.get(0).operand.span().to(items.get(items.size() - 1).operand.span());
    return new Slip(words, span.start() < span.end() ? List.of(span) : List.of(), "");
  }

  private void otherOperators(List<Item> row, int index) {
    Item item = row.get(index);
    for (Operator other : index == 0 ? new Operator[0] : Operator.values()) {
      boolean mereSign = Binding.of(other) == Binding.SUM && Binding.of(item.before) == Binding.SUM;
      if (other != item.before
          && !mereSign
          && (other != Operator.POWER || item.operand instanceof Syntax.Literal)) {
        List<Item> changed = new ArrayList<>(row);
        changed.set(index, new Item(other, item.operand));
        add(
            changed,
            OPERATOR,
            () ->
                slip(
                        row.subList(index - 1, index + 1),
                        sign(item.before)
                            + " is printed for "
                            + sign(other)
                            + " between "
                            + quote(row.get(index - 1).operand)
                            + " and "
                            + quote(item.operand))
                    .withCount());
      }
    }
  }

  private static String sign(Operator operator) {
    return "`" + "+-*/^".charAt(List.of(Operator.values()).indexOf(operator)) + "`";
  }

  /**
   * Drops the brackets of one operand, or the root over it, and tries them again with one end
   * moved.
   */
  private void reopen(List<Item> row, int index, int reach) {
    Item item = row.get(index);
    boolean root =
        item.operand instanceof Syntax.Apply call
            && call.parts().size() == 1
            && Arithmetic.knows(call.function());
    boolean group = item.operand instanceof Syntax.Group brackets && !brackets.latex();
    if (!root
        && !group
        && !(item.operand instanceof Syntax.Binary && !Splicing.isFraction(item.operand))) {
      return;
    }
    List<Item> inner = row(root || group ? item.operand.parts().get(0) : item.operand);
    boolean minus = inner.get(0).before == Operator.MINUS;
    Syntax opening = inner.get(0).operand;
    inner.set(
        0,
        minus && (item.before != Operator.PLUS || root)
            ? new Item(item.before, Build.minus(opening))
            : new Item(minus ? Operator.MINUS : item.before, opening));
    List<Item> open = new ArrayList<>(row);
    open.remove(index);
    open.addAll(index, inner);
    if (!root) {
      add(
          open,
          BRACKET - 0.05,
          () ->
              Slip.at(
                  item.operand,
                  "the brackets around " + quote(item.operand.bare()) + " do not belong"));
    }
    UnaryOperator<Syntax> brackets =
        root ? inside -> Rewriting.rebuilt(item.operand, List.of(inside)) : Build::group;
    int end = index + inner.size() - 1;
    for (int other = Math.max(0, index - reach);
        other < Math.min(open.size(), end + reach);
        other++) {
      if (other != end && other >= index) {
        move(open, index, other, brackets, item.operand);
      }
      if (other != index && other <= end) {
        move(open, other, end, brackets, item.operand);
      }
    }
  }

  private void move(
      List<Item> open, int first, int last, UnaryOperator<Syntax> brackets, Syntax old) {
    add(
        enclosed(open, first, last, brackets),
        BRACKET - 0.02,
        () ->
            Slip.at(
                old,
                "a bracket is misplaced: "
                    + quote(old)
                    + " should be "
                    + quote(brackets.apply(unsigned(open.subList(first, last + 1))))));
  }
}
