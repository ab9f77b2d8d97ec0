package org.episym.verify.internal.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Value;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.syntax.Statement;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;

/** Repairs one comparison: each wrong entry in turn, by the cheapest edits that spoil no other. */
final class Repairer {
  private static final int ALTERNATIVES = 4;
  private static final int MOST_WRONG_ENTRIES = 12;
  private static final int LONGEST_DIFFERENCE = 60;

  /** A repair that costs no more than this is not traded for one of two slips. */
  private static final double ONE_SLIP = 2.5;

  private static final double WHOLE_ENTRY = 6;

  private final Workbench bench;
  private final Leaves leaves;
  private final Goal goal;
  private final List<Circuit> circuits;
  private final Map<Circuit, EditSearch> searches = new HashMap<>();

  private Repairer(Goal goal, Workbench bench) {
    this.bench = bench;
    this.leaves = bench.leaves();
    this.goal = goal;
    int entries = leaves.formulas(goal.printed().syntax()).size();
    if (entries != leaves.formulas(goal.derived().syntax()).size()) {
      throw new Underivable("the sides differ in shape");
    }
    circuits =
        IntStream.range(0, entries)
            .mapToObj(k -> new Circuit(leaves, goal.derived(), goal.printed(), k))
            .toList();
  }

  /**
   * The best repairs, cheapest first; one that is incomplete only says how the sides differ.
   *
   * @param alone whether the claim has no other comparison, so that this one is certainly false
   */
  static List<Repair> of(Statement.Comparison comparison, Workbench bench, boolean alone) {
    List<Goal> goals = Goals.of(comparison, bench.leaves());
    List<Repairer> direct = goals.stream().map(goal -> new Repairer(goal, bench)).toList();
    if (direct.stream().anyMatch(Repairer::holds)) {
      return List.of(alone ? direct.get(0).slightDifference() : Repair.NONE_NEEDED);
    }
    List<Repair> found = new ArrayList<>();
    direct.forEach(repairer -> found.addAll(repairer.repairs(false)));
    if (direct.size() == 1 && comparison.relation() == Statement.Relation.EQUAL) {
      Work.attempt(Work.DEFAULT_STEPS, () -> direct.get(0).suppose(found));
    }
    if (cheapest(found) > ONE_SLIP) {
      direct.stream().limit(2).forEach(repairer -> found.addAll(repairer.repairs(true)));
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(Repair::cost))
        .limit(ALTERNATIVES)
        .toList();
  }

  /** The repairs of one slip that meet a goal. */
  static List<Repair> of(Goal goal, Workbench bench) {
    return new Repairer(goal, bench).repairs(false).stream().filter(Repair::complete).toList();
  }

  private static double cheapest(List<Repair> repairs) {
    return repairs.stream().mapToDouble(Repair::cost).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Tries the slips that change a whole side, alone and with one more. */
  private boolean suppose(List<Repair> found) {
    transposed().ifPresent(found::add);
    List<Goal> held = cheapest(found) < 1.5 ? List.of() : HeldConstant.goals(goal, leaves);
    List<Goal> goals =
        Stream.concat(
                held.stream(),
                Stream.concat(Stream.of(goal), held.stream()).map(one -> one.negated(leaves)))
            .toList();
    List<Repairer> supposed =
        cheapest(found) < 1.5
            ? List.of()
            : goals.stream().map(one -> new Repairer(one, bench)).toList();
    supposed.stream()
        .filter(Repairer::holds)
        .forEach(repairer -> found.add(repairer.withOuter(Repair.NONE_NEEDED)));
    for (Repairer repairer : supposed) {
      if (cheapest(found) > ONE_SLIP && circuits.size() == 1) {
        repairer.repairs(false).stream().filter(Repair::complete).forEach(found::add);
      }
    }
    return true;
  }

  /** Doubles cannot see a difference such as 1e-20, which refutes all the same. */
  private Repair slightDifference() {
    return circuits.size() == 1 ? lastResort(circuits.get(0)) : Repair.NONE_NEEDED;
  }

  private boolean holds() {
    return circuits.stream().noneMatch(circuit -> circuit.isWrong(List.of()));
  }

  private Repair withOuter(Repair repair) {
    Repair outer = Repair.of(goal.outer(), "");
    return new Repair(repair.then(outer).edits(), outer.then(repair).slips(), repair.complete());
  }

  private List<Repair> repairs(boolean twoSlips) {
    List<Circuit> wrong = circuits.stream().filter(circuit -> circuit.isWrong(List.of())).toList();
    if (wrong.size() == 1) {
      return options(wrong.get(0), Repair.NONE_NEEDED, twoSlips).stream()
          .map(this::withOuter)
          .toList();
    }
    Repair repair = Repair.NONE_NEEDED;
    int repaired = 0;
    for (Circuit circuit : wrong) {
      if (circuit.isWrong(repair.edits())) {
        if (++repaired > MOST_WRONG_ENTRIES) {
          return List.of();
        }
        repair = repair.then(options(circuit, repair, twoSlips).get(0));
      }
    }
    return List.of(withOuter(repair));
  }

  /** At least one way to deal with an entry, given the edits made so far; the best first. */
  private List<Repair> options(Circuit circuit, Repair sofar, boolean twoSlips) {
    EditSearch search = searches.computeIfAbsent(circuit, key -> new EditSearch(key, bench));
    List<List<Edit>> found = harmless(search.singles(), circuit, sofar);
    if (twoSlips && EditSearch.cheapest(found) > ONE_SLIP) {
      found.addAll(harmless(search.pairs(), circuit, sofar));
      if (EditSearch.cheapest(found) > ONE_SLIP
          && !leaves.formulas(goal.printed().syntax()).stream().allMatch(Expr::isConstant)) {
        Work.attempt(
            Work.DEFAULT_STEPS / 100,
            () ->
                found.addAll(
                    harmless(search.those(Variants.ofQuantities(circuit, bench)), circuit, sofar)));
      }
    }
    IdentityHashMap<List<Edit>, Double> scores = new IdentityHashMap<>();
    found.forEach(edits -> scores.put(edits, Edit.cost(edits) / Math.max(1, mended(edits))));
    List<Repair> options =
        found.stream()
            .sorted(Comparator.comparing(edits -> scores.getOrDefault(edits, 0.0)))
            .limit(ALTERNATIVES)
            .map(edits -> Repair.of(edits, mended(edits) > 1 ? "" : label(circuit)))
            .toList();
    return options.isEmpty()
        ? List.of(twoSlips ? lastResort(circuit) : Repair.NONE_FOUND)
        : options;
  }

  private long mended(List<Edit> edits) {
    return circuits.size() == 1
        ? 1
        : circuits.stream()
            .filter(circuit -> touches(edits, circuit) && !circuit.isWrong(edits))
            .count();
  }

  private static boolean touches(List<Edit> edits, Circuit circuit) {
    return edits.stream().anyMatch(edit -> circuit.node(edit.site().syntax()).isPresent());
  }

  /** Those that still work after the earlier edits, and make no right entry wrong. */
  private List<List<Edit>> harmless(List<List<Edit>> repairs, Circuit own, Repair sofar) {
    List<List<Edit>> kept = new ArrayList<>();
    for (List<Edit> edits : repairs) {
      List<Edit> all = Stream.concat(sofar.edits().stream(), edits.stream()).toList();
      if (circuits.size() == 1
          || circuits.stream()
              .allMatch(
                  circuit ->
                      !touches(edits, circuit)
                          || !circuit.isWrong(all)
                          || (!circuit.equals(own) && circuit.isWrong(sofar.edits())))) {
        kept.add(edits);
      }
    }
    return kept;
  }

  private String label(Circuit circuit) {
    if (circuits.size() == 1) {
      return "";
    }
    int k = circuit.entry();
    return leaves.frame().shown(goal.printed().syntax()) instanceof Value.Grid grid
            && grid.matrix().columns() > 1
        ? "entry ("
            + (k / grid.matrix().columns() + 1)
            + ", "
            + (k % grid.matrix().columns() + 1)
            + ")"
        : "entry " + (k + 1);
  }

  private Optional<Repair> transposed() {
    Syntax side = goal.printed().syntax();
    int size = (int) Math.sqrt(circuits.size());
    List<Syntax> items = Circuit.items(leaves.body(side).orElse(side));
    if (size < 2
        || items.size() != size * size
        || !(leaves.frame().shown(side) instanceof Value.Grid)) {
      return Optional.empty();
    }
    Syntax turned =
        Build.list(
            IntStream.range(0, size)
                .mapToObj(
                    i ->
                        Build.list(
                            IntStream.range(0, size)
                                .mapToObj(j -> items.get(j * size + i))
                                .toList()))
                .toList());
    Edit edit =
        new Edit(
            goal.printed(), turned, 1, () -> Slip.at(side, "the matrix is transposed").recurring());
    return new Repairer(Goal.towards(goal.derived().syntax(), turned, List.of()), bench).holds()
        ? Optional.of(Repair.of(List.of(edit), ""))
        : Optional.empty();
  }

  /** No small repair was found: an entry is replaced whole, and a formula's difference is shown. */
  private Repair lastResort(Circuit circuit) {
    if (Build.isFresh(goal.derived().syntax())) {
      return Repair.NONE_FOUND;
    }
    Syntax side = goal.printed().syntax();
    Expr derived = leaves.frame().shown(goal.derived().syntax()).entries().get(circuit.entry());
    Expr printed = leaves.frame().shown(side).entries().get(circuit.entry());
    List<Syntax> items = Circuit.items(leaves.body(side).orElse(side));
    Expr right = Tidied.difference(derived, Exprs.ZERO);
    if (circuits.size() > 1
        && items.size() == circuits.size()
        && Walk.printedSize(right) <= LONGEST_DIFFERENCE) {
      Syntax item = items.get(circuit.entry());
      Syntax meant = Layout.of(right);
      return Repair.of(
          List.of(
              new Edit(
                  Site.root(item, 0), meant, WHOLE_ENTRY, () -> Edits.printedFor(item, meant))),
          label(circuit));
    }
    String where = circuits.size() == 1 ? "" : "in " + label(circuit) + ", ";
    return Differences.of(derived, printed)
        .map(
            words ->
                Repair.unexplained(
                    Slip.at(
                        items.size() == circuits.size() ? items.get(circuit.entry()) : side,
                        where + words)))
        .orElse(Repair.NONE_FOUND);
  }
}
