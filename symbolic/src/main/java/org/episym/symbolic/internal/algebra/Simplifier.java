package org.episym.symbolic.internal.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Add;
import org.episym.core.internal.expr.Expr.Call;
import org.episym.core.internal.expr.Expr.Mul;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.work.Work;

/**
 * Shortens formulas from the leaves up. Each sum and product competes with its own normal form,
 * which is tried only while it stays small. One instance serves one thread.
 */
final class Simplifier {
  private static final long STEPS_PER_NODE = 600_000;
  private static final long STEPS_FOR_NORMAL_FORMS = 6_000_000;
  private static final int LONGEST_TO_NORMALISE = 1500 * Length.NAME;
  private static final int MOST_SYMBOLS = 48;
  private static final int MOST_NODES = 1000;
  private static final int MOST_NESTED_GENERATORS = 2;

  /** A sum over routes gives way to one fraction only if that is this much of its length. */
  private static final double WORTH_ONE_FRACTION = 0.65;

  private final Vocabulary vocabulary;
  private final Length length;
  private final Orientation orientation;
  private final Grouping grouping;
  private final Map<Expr, Expr> done = new HashMap<>();
  private final Map<Expr, Expr> sums = new HashMap<>();
  private final Set<Expr> tooLarge = new HashSet<>();
  private int insideGenerators;
  private long stepsLeft = STEPS_FOR_NORMAL_FORMS;

  Simplifier(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.length = new Length(vocabulary);
    this.grouping = new Grouping(length, this::sum);
    this.orientation = new Orientation(vocabulary);
  }

  List<Expr> all(List<Expr> exprs) {
    visible(exprs).forEach(this::of);
    return Orientation.alike(exprs.stream().map(this::of).toList());
  }

  /** The nodes outside abbreviations, children first, so that recursion stays shallow. */
  static List<Expr> visible(List<Expr> exprs) {
    List<Expr> nodes = Walk.nodes(exprs);
    Set<Expr> shown = new HashSet<>(exprs);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      if (shown.contains(nodes.get(i)) && !(nodes.get(i) instanceof Named)) {
        shown.addAll(nodes.get(i).children());
      }
    }
    return nodes.stream().filter(shown::contains).toList();
  }

  private Expr of(Expr expr) {
    Expr known = done.get(expr);
    if (known == null) {
      known = simplify(expr);
      done.put(expr, known);
    }
    return known;
  }

  private Expr simplify(Expr expr) {
    if (expr instanceof Named || expr.children().isEmpty()) {
      return expr;
    }
    List<Expr> children = new ArrayList<>();
    for (Expr child : expr.children()) {
      children.add(of(child));
    }
    Expr rebuilt = Exprs.rebuild(expr, children);
    Expr result;
    if (rebuilt instanceof Add) {
      result = sum(vocabulary.abbreviated(expr) instanceof Named named ? named : rebuilt);
    } else {
      Expr product = orientation.of(SquareRoots.tidy(rebuilt, vocabulary));
      result = cancelled(mayCancel(product) ? shortest(product, product, 1) : product);
    }
    return result;
  }

  /** Whether two factors may share a factor, or a sum of fractions is a denominator. */
  private static boolean mayCancel(Expr product) {
    List<Expr> factors = Exprs.factors(product);
    return factors.stream().filter(Simplifier::holdsSum).count() > 1
        || factors.stream()
            .anyMatch(
                f ->
                    f instanceof Pow p
                        && p.base() instanceof Add
                        && Length.fractions(p.base()) > 0);
  }

  private static boolean holdsSum(Expr factor) {
    return Exprs.base(factor) instanceof Add || Exprs.base(factor) instanceof Named;
  }

  /** Whether the terms are all gains, and one is divided by a sum, as by an exit rate. */
  static boolean isOverRoutes(Expr sum) {
    return sum.children().stream().allMatch(term -> Exprs.coefficient(term).signum() > 0)
        && sum.children().stream()
            .flatMap(term -> Exprs.factors(term).stream())
            .anyMatch(
                factor ->
                    holdsSum(factor) && factor instanceof Pow && Length.fractions(factor) > 0);
  }

  /** The best form of a sum whose terms are already simple. */
  private Expr sum(Expr sum) {
    if (!(sum instanceof Add)) {
      return sum;
    }
    Expr known = sums.get(sum);
    if (known == null) {
      sums.put(sum, sum);
      Expr grouped = orientation.of(grouping.of(vocabulary.abbreviated(sum)));
      boolean routes = isOverRoutes(sum);
      known = shortest(grouped, sum, routes ? WORTH_ONE_FRACTION : 1);
      known = routes ? known : length.shorter(cancelled(known), byDenominators(sum));
      sums.put(sum, known);
    }
    return known;
  }

  /** The formula with the terms over each denominator brought to their own shortest form. */
  private Expr byDenominators(Expr expr) {
    List<Expr> parts =
        length.of(expr) > LONGEST_TO_NORMALISE ? List.of(expr) : Denominators.parts(expr);
    if (parts.size() == 1) {
      return expr;
    }
    List<Expr> terms = new ArrayList<>();
    for (Expr part : parts) {
      terms.add(Compaction.spread(shortest(orientation.of(grouping.of(part)), part, 1)));
    }
    Expr sum = Exprs.sum(terms);
    return length.shorter(sum, orientation.of(grouping.of(sum)));
  }

  /** Writes (a - b x)/b as a/b - x. */
  private Expr cancelled(Expr product) {
    return product instanceof Mul
            && Denominators.bracketToOpen(product)
                .filter(sum -> Length.fractions(sum) == 0)
                .isPresent()
        ? length.shorter(product, byDenominators(product))
        : product;
  }

  private Expr shortest(Expr form, Expr source, double handicap) {
    if (form instanceof Named || length.of(source) > LONGEST_TO_NORMALISE || stepsLeft <= 0) {
      return form;
    }
    List<Expr> nodes = Walk.nodes(source);
    Set<Sym> symbols = Walk.symbols(source);
    if (nodes.size() > MOST_NODES
        || symbols.size() > MOST_SYMBOLS
        || !Collections.disjoint(nodes, tooLarge)) {
      return form;
    }
    Expr best = form;
    double toBeat = handicap * length.of(form);
    for (Set<Expr> closed : closedNames(nodes)) {
      Optional<Expr> normal =
          Work.attempt(STEPS_PER_NODE, () -> normalForm(source, closed, symbols));
      stepsLeft -= normal.isEmpty() ? STEPS_PER_NODE : nodes.size();
      if (normal.isEmpty()) {
        tooLarge.add(form);
      } else if (length.of(normal.get()) < toBeat) {
        best = normal.get();
        toBeat = length.of(best);
      }
    }
    return best;
  }

  /** Names are tried both ways: the author's opened, which may cancel, and all but sums closed. */
  private Set<Set<Expr>> closedNames(List<Expr> nodes) {
    Set<Expr> foreign = new HashSet<>();
    Set<Expr> most = new HashSet<>();
    for (Expr node : nodes) {
      if (node instanceof Named named && !vocabulary.isExitRate(named)) {
        most.add(named);
        if (!vocabulary.isAuthors(named) || named.isConstant()) {
          foreign.add(named);
        }
      } else if (node instanceof Call call && call.function() != Function.EXP) {
        foreign.add(call);
        most.add(call);
      }
    }
    return new LinkedHashSet<>(List.of(most, foreign));
  }

  /** A root or an exponential in normal form, whose inside may hold further ones. */
  private Expr inside(Expr generator) {
    if (insideGenerators >= MOST_NESTED_GENERATORS) {
      return generator;
    }
    insideGenerators++;
    try {
      return of(generator);
    } finally {
      insideGenerators--;
    }
  }

  private Expr normalForm(Expr expr, Set<Expr> closed, Set<Sym> symbols) {
    PolyRing ring =
        PolyRing.of(symbols.stream().sorted(Comparator.comparingInt(vocabulary::place)).toList());
    Normaliser normaliser = new Normaliser(ring);
    closed.forEach(normaliser::keepWhole);
    Quotient quotient = normaliser.apply(expr);
    List<Expr> known = new ArrayList<>(vocabulary.sumsIn(symbols));
    for (Expr node : Walk.nodes(expr)) {
      if (node instanceof Pow power && power.base() instanceof Add && Walk.isRational(node)) {
        known.add(power.base());
      }
    }
    Compaction compaction =
        new Compaction(length, orientation, part -> closed.contains(part) ? part : inside(part));
    for (Expr sum : known) {
      compaction.learn(sum, normaliser.apply(sum));
    }
    Expr form = compaction.of(quotient);
    for (Quotient raised : normaliser.withRootsAbove(quotient)) {
      form = length.shorter(form, compaction.of(raised));
    }
    return orientation.of(SquareRoots.tidy(form, vocabulary));
  }
}
