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

  /** A sum over routes gives way to one fraction only if that is this much of its length. */
  private static final double WORTH_ONE_FRACTION = 0.75;

  private final Vocabulary vocabulary;
  private final Length length = new Length();
  private final Orientation orientation;
  private final Grouping grouping = new Grouping(length, this::sum);
  private final Map<Expr, Expr> done = new HashMap<>();
  private final Map<Expr, Expr> sums = new HashMap<>();
  private final Set<Expr> tooLarge = new HashSet<>();
  private long stepsLeft = STEPS_FOR_NORMAL_FORMS;

  Simplifier(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.orientation = new Orientation(vocabulary);
  }

  List<Expr> all(List<Expr> exprs) {
    return exprs.stream().map(this::of).toList();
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
      Expr product = orientation.of(Roots.tidy(rebuilt, vocabulary));
      result = mayCancel(product) ? shortest(product, product, 1) : product;
    }
    return result;
  }

  /** Whether two factors are sums or hide sums, and so may share a factor. */
  private static boolean mayCancel(Expr product) {
    return product instanceof Mul
        && product.children().stream()
                .map(Exprs::base)
                .filter(base -> base instanceof Add || base instanceof Named)
                .count()
            > 1;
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
      boolean routes =
          Length.fractions(sum) > 0
              && sum.children().stream().allMatch(term -> Exprs.coefficient(term).signum() > 0);
      known = shortest(grouped, sum, routes ? WORTH_ONE_FRACTION : 1);
      sums.put(sum, known);
    }
    return known;
  }

  private Expr shortest(Expr form, Expr source, double handicap) {
    if (form instanceof Named || length.of(source) > LONGEST_TO_NORMALISE || stepsLeft <= 0) {
      return form;
    }
    List<Expr> nodes = Walk.nodes(source);
    Set<Sym> symbols = Walk.symbols(source);
    if (symbols.size() > MOST_SYMBOLS || !Collections.disjoint(nodes, tooLarge)) {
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
        if (!vocabulary.isAuthors(named)) {
          foreign.add(named);
        }
      } else if (node instanceof Call call && call.function() != Function.EXP) {
        foreign.add(call);
        most.add(call);
      }
    }
    return new LinkedHashSet<>(List.of(most, foreign));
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
        new Compaction(length, orientation, part -> closed.contains(part) ? part : of(part));
    for (Expr sum : known) {
      compaction.learn(sum, normaliser.apply(sum));
    }
    Expr form = compaction.of(quotient);
    for (Quotient raised : normaliser.withRootsAbove(quotient)) {
      form = length.shorter(form, compaction.of(raised));
    }
    return orientation.of(Roots.tidy(form, vocabulary));
  }
}
