package org.episym.verify.internal.diagnosis;

import static org.episym.verify.internal.diagnosis.Slip.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.episym.core.internal.print.Binding;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.episym.core.internal.syntax.Trees;

/** The undoing of each slip that an author is likely to make at one site. */
final class Edits {
  private static final double SIGN = 1;
  private static final double SYMBOL = 1.05;
  private static final double NUMBER = 1.1;
  private static final double POWER = 1.3;
  private static final double EXTRA = 1.4;
  private static final double EXCHANGE = 1.9;
  private static final double MISSING_FACTOR = 1.7;
  private static final double MISSING_TERM = 1.85;
  private static final double LONGER_FACTOR = 0.35;
  private static final double PER_PART = 0.08;
  private static final List<Syntax> SMALL_NUMBERS = Stream.of(2, 3, 4).map(Build::number).toList();

  private final Site site;
  private final Syntax syntax;
  private final Atoms atoms;
  private final List<Edit> edits = new ArrayList<>();

  private Edits(Site site, Atoms atoms) {
    this.site = site;
    this.syntax = site.syntax();
    this.atoms = atoms;
  }

  static List<Edit> at(Site site, Atoms atoms) {
    Edits all = new Edits(site, atoms);
    all.signs();
    all.symbols();
    all.powers();
    all.removals();
    all.exchanges();
    all.factors();
    all.terms();
    return all.edits;
  }

  /** Those that make sense for a whole list or matrix. */
  static List<Edit> atList(Site site, Atoms atoms) {
    Edits all = new Edits(site, atoms);
    if (site.parent() == null || site.syntax() instanceof Syntax.Negation) {
      all.signs();
      all.factors();
    }
    return all.edits;
  }

  private void add(Syntax replacement, double cost, Supplier<Slip> slip) {
    edits.add(new Edit(site, replacement, cost, slip));
  }

  private void signs() {
    if (syntax instanceof Syntax.Binary sum && Build.isSum(sum)) {
      Operator other = sum.operator() == Operator.PLUS ? Operator.MINUS : Operator.PLUS;
      add(
          Build.binary(other, sum.left(), sum.right()),
          SIGN,
          () -> signOf(sum.right(), other == Operator.PLUS));
    }
    boolean first = site.isLeftOf(Operator.PLUS, Operator.MINUS) && !Build.isSum(syntax);
    if (syntax instanceof Syntax.Negation negation) {
      add(
          negation.operand(),
          SIGN - 0.05,
          () -> site.whole() ? overallSign(syntax) : signOf(term(negation.operand()), true));
    } else if (first || (site.standsAlone() && !(syntax instanceof Syntax.Group))) {
      boolean bracketed = site.parent() instanceof Syntax.Group group && !group.latex();
      double brackets = Build.isSum(syntax) ? 0.2 : bracketed ? 0.02 : first ? 0 : -0.02;
      add(
          Build.minus(syntax),
          SIGN + brackets,
          () -> site.whole() ? overallSign(syntax) : signOf(syntax, false));
    }
  }

  /** The minus of -a*b belongs to a, but the author sees the term. */
  private Syntax term(Syntax operand) {
    return site.parent() instanceof Syntax.Binary product
            && site.isLeftOf(Operator.TIMES, Operator.DIVIDE)
        ? Build.binary(product.operator(), operand, product.right())
        : operand;
  }

  private Slip signOf(Syntax term, boolean plus) {
    Syntax place = Build.isFresh(term) ? syntax : term;
    return Slip.at(
            place,
            "the sign of the term " + quote(term) + " should be " + (plus ? "plus" : "minus"))
        .recurring();
  }

  static Slip overallSign(Syntax place) {
    return Slip.at(place, "the overall sign is reversed").recurring();
  }

  private void symbols() {
    boolean literal = syntax instanceof Syntax.Literal;
    if (isEntry()
        && Trees.parts(syntax).stream()
            .allMatch(part -> Arithmetic.isComposite(part) || Atoms.isSymbol(part))) {
      Syntax zero = Build.number(0);
      add(zero, EXTRA + 2 * PER_PART * Trees.parts(syntax).size(), () -> printedFor(syntax, zero));
    }
    // To put another name for the whole quantity that is checked would make another claim.
    boolean checked = site.parent() == null && site.let().isEmpty() && site.penalty() > 0;
    if (checked || (!literal && !Atoms.isSymbol(syntax))) {
      return;
    }
    String printed = Text.of(syntax);
    for (Syntax symbol : atoms.symbols(site)) {
      double cost =
          SYMBOL + atoms.penalty(symbol) + (literal ? 0.6 : unlikeness(printed, Text.of(symbol)));
      add(symbol, cost, () -> printedFor(syntax, symbol));
    }
    atoms
        .numbers()
        .forEach(
            number ->
                add(
                    number,
                    literal ? NUMBER + (isOne(number) ? 0.4 : 0) : MISSING_FACTOR,
                    () -> number(number)));
  }

  /** Whether it is an entry of a list, or the whole of what is printed for a derived quantity. */
  private boolean isEntry() {
    return site.parent() instanceof Syntax.Listing
        || (site.parent() == null && site.penalty() == 0 && atoms.facesQuantity());
  }

  private static boolean isOne(Syntax number) {
    return number instanceof Syntax.Literal literal
        && literal.value().compareTo(BigDecimal.ONE) == 0;
  }

  private static boolean startsWithNumber(Syntax term) {
    return Build.is(term, Operator.TIMES)
        ? startsWithNumber(term.parts().get(0))
        : term instanceof Syntax.Literal || term instanceof Syntax.Negation;
  }

  private static double unlikeness(String one, String other) {
    return one.charAt(0) == other.charAt(0) || one.contains(other) || other.contains(one)
        ? 0
        : 0.15;
  }

  static Slip printedFor(Syntax printed, Syntax meant) {
    Slip slip = Slip.at(printed, quote(printed) + " is printed for " + quote(meant)).withCount();
    return printed instanceof Syntax.Literal ? slip : slip.recurring();
  }

  private Slip number(Syntax number) {
    return site.parent() instanceof Syntax.Binary power && site.isRightOf(Operator.POWER)
        ? powerOf(power.left(), Text.of(number), Text.of(syntax))
        : printedFor(syntax, number);
  }

  private Slip powerOf(Syntax base, String meant, String printed) {
    Slip slip =
        Slip.at(syntax, "the power of " + quote(base) + " should be " + meant + ", not " + printed);
    return Build.isR0(base) && meant.equals("2") && printed.equals("1")
        ? new Slip(
            "`@R0` stands for `@R0^2`: what is printed holds for the square of R0",
            slip.places(),
            Slip.SQUARE_OF_R0)
        : slip.recurring();
  }

  private void powers() {
    if (syntax instanceof Syntax.Binary power && power.operator() == Operator.POWER) {
      add(
          power.left(),
          POWER - 0.1,
          () -> powerOf(power.left(), "1", Text.of(power.right().bare())));
    } else if (syntax instanceof Syntax.Apply call && call.function().equals("sqrt")) {
      Syntax radicand = call.parts().get(0);
      add(
          cubeRoot(radicand),
          EXCHANGE,
          () -> Slip.at(syntax, "the square root should be a cube root"));
      add(
          radicand,
          POWER - 0.1,
          () -> Slip.at(syntax, "the square root over " + quote(radicand) + " does not belong"));
    } else if (!site.isLeftOf(Operator.POWER) && !site.isRightOf(Operator.POWER)) {
      boolean atom = Binding.of(syntax) == Binding.ATOM;
      for (Syntax exponent :
          atom ? SMALL_NUMBERS : site.standsAlone() ? List.of(Build.TWO) : List.<Syntax>of()) {
        double cost = Build.isR0(syntax) ? SIGN - 0.2 : atom ? POWER : EXCHANGE;
        add(
            Build.binary(Operator.POWER, syntax, exponent),
            cost,
            () -> powerOf(syntax, Text.of(exponent), "1"));
      }
    }
    if (site.parent() == null) {
      add(
          cubeRoot(syntax),
          EXCHANGE + 0.2,
          () -> Slip.at(syntax, "a cube root over " + quote(syntax.bare()) + " is missing"));
    }
    if (!(syntax instanceof Syntax.Literal) && !site.isLeftOf(Operator.PLUS, Operator.MINUS)) {
      add(
          Build.call(
              "sqrt",
              List.of(
                  syntax instanceof Syntax.Group group && !group.latex() ? group.inner() : syntax)),
          MISSING_FACTOR,
          () -> Slip.at(syntax, "a square root over " + quote(syntax.bare()) + " is missing"));
    }
  }

  private static Syntax cubeRoot(Syntax radicand) {
    return Build.binary(
        Operator.POWER, radicand, Build.binary(Operator.DIVIDE, Build.ONE, Build.number(3)));
  }

  private void removals() {
    if (!(syntax instanceof Syntax.Binary binary) || binary.operator() == Operator.POWER) {
      return;
    }
    Syntax left = binary.left();
    Syntax right = binary.right();
    String kind =
        Build.isSum(binary) ? "term" : binary.operator() == Operator.DIVIDE ? "divisor" : "factor";
    remove(right, left, kind);
    if (Build.isSum(binary) && !Build.isSum(left)) {
      remove(left, binary.operator() == Operator.PLUS ? right : Build.minus(right), kind);
    } else if (binary.operator() == Operator.TIMES && left instanceof Syntax.Negation negation) {
      remove(negation.operand(), Build.minus(right), kind);
    } else if (binary.operator() == Operator.TIMES
        && (!Build.is(left, Operator.TIMES, Operator.DIVIDE) || Splicing.isFraction(left))) {
      remove(left, right, kind);
    } else if (binary.operator() == Operator.DIVIDE
        && !Build.is(left, Operator.TIMES, Operator.DIVIDE)) {
      remove(left, Build.binary(Operator.DIVIDE, Build.ONE, right), "factor");
    }
  }

  private void remove(Syntax extra, Syntax rest, String kind) {
    List<Syntax> parts = Trees.parts(extra);
    if (parts.stream().noneMatch(part -> part instanceof Syntax.Derived && !Atoms.isSymbol(part))) {
      add(
          rest,
          EXTRA + PER_PART * (parts.size() - 1),
          () ->
              Slip.at(extra, "the " + kind + " " + quote(extra) + " does not belong").recurring());
    }
  }

  private void exchanges() {
    if (syntax instanceof Syntax.Binary quotient && quotient.operator() == Operator.DIVIDE) {
      add(
          Build.binary(Operator.DIVIDE, /* left= */ quotient.right(), /* right= */ quotient.left()),
          EXCHANGE,
          () -> Slip.at(syntax, "the fraction " + quote(syntax) + " is upside down"));
    } else if (syntax instanceof Syntax.Apply call
        && List.of("min", "max").contains(call.function())) {
      String other = call.function().equals("min") ? "max" : "min";
      add(
          Build.call(other, call.parts()),
          SYMBOL,
          () ->
              Slip.at(syntax, "`" + call.function() + "` is printed for `" + other + "`")
                  .withCount());
    }
  }

  private void factors() {
    if (takesFactor(site)) {
      for (Syntax factor :
          Stream.concat(SMALL_NUMBERS.stream(), atoms.symbols(site).stream()).toList()) {
        edits.add(factor(site, factor, Operator.TIMES, atoms.penalty(factor)));
        edits.add(factor(site, factor, Operator.DIVIDE, atoms.penalty(factor) + 0.1));
      }
      atoms.sums().forEach(sum -> edits.add(factor(site, sum, Operator.TIMES, LONGER_FACTOR)));
    }
  }

  /**
   * A factor may go anywhere in a product, so it is tried once: in the numerator or denominator.
   */
  static boolean takesFactor(Site site) {
    Syntax syntax = site.syntax();
    if (syntax instanceof Syntax.Negation
        || Build.is(syntax, Operator.DIVIDE)
        || syntax instanceof Syntax.Group) {
      return syntax instanceof Syntax.Group
          && (site.isLeftOf(Operator.DIVIDE) || Build.isSum(site.parent()));
    }
    return site.standsAlone()
        || site.parent() instanceof Syntax.Negation
        || Build.is(site.parent(), Operator.DIVIDE)
        || (Build.isSum(site.parent()) && !Build.isSum(syntax));
  }

  static Edit factor(Site site, Syntax factor, Operator operator, double extraCost) {
    Syntax syntax = site.syntax();
    boolean multiplies = operator == Operator.TIMES;
    Syntax product =
        multiplies && isOne(syntax)
            ? factor
            : multiplies && !startsWithNumber(syntax)
                ? Build.binary(operator, factor, syntax)
                : Build.binary(operator, syntax, factor);
    boolean bracket =
        Build.isSum(syntax) || site.isRightOf(Operator.DIVIDE) || site.isRightOf(Operator.POWER);
    boolean wrongFloor = !multiplies && Build.is(site.parent(), Operator.DIVIDE);
    String words = "a " + (multiplies ? "factor " : "divisor ") + "%s is missing";
    return new Edit(
        site,
        product,
        MISSING_FACTOR + extraCost + (bracket ? 0.05 : 0) + (wrongFloor ? 0.3 : 0),
        () ->
            Slip.at(syntax, words.replace("%s", quote(factor)) + " from " + quote(syntax.bare()))
                .because(
                    factor instanceof Syntax.Literal ? "" : words.replace("%s", quote(factor))));
  }

  private void terms() {
    if (takesTerm(site)) {
      for (Syntax term :
          Stream.concat(Stream.of(Build.ONE), atoms.symbols(site).stream()).toList()) {
        edits.add(term(site, term, Operator.PLUS, atoms.penalty(term)));
        edits.add(term(site, term, Operator.MINUS, atoms.penalty(term)));
      }
    }
    if (Atoms.isSymbol(syntax)) {
      Syntax complement = Build.binary(Operator.MINUS, Build.ONE, syntax);
      add(complement, MISSING_TERM, () -> printedFor(syntax, complement));
    }
  }

  /**
   * The end of a sum, or any factor, whose brackets the author would have dropped with the term.
   */
  static boolean takesTerm(Site site) {
    return !Build.isSum(site.parent())
        && !(site.syntax() instanceof Syntax.Group && Build.isSum(site.syntax().bare()))
        && !(site.parent() instanceof Syntax.Group && site.syntax() instanceof Syntax.Group)
        && !(site.parent() == null && site.syntax() instanceof Syntax.Group);
  }

  static Edit term(Site site, Syntax term, Operator operator, double extraCost) {
    Syntax syntax = site.syntax();
    Syntax signed = operator == Operator.PLUS ? term : Build.minus(term);
    boolean zero = syntax instanceof Syntax.Literal literal && literal.value().signum() == 0;
    return new Edit(
        site,
        zero ? signed : Build.binary(operator, syntax, term),
        MISSING_TERM + extraCost + (site.standsAlone() ? 0 : 0.3),
        () -> {
          String words = "the term " + quote(signed) + " is missing";
          return (zero
                  ? printedFor(syntax, signed)
                  : Slip.at(syntax, words + " from " + quote(syntax)))
              .because(words);
        });
  }
}
