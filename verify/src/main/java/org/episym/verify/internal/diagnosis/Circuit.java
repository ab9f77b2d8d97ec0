package org.episym.verify.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.jspecify.annotations.Nullable;

/**
 * One entry of an equation as printed, abbreviations opened, with the value of every part at every
 * point. It tells quickly whether some edits make the two sides agree.
 */
final class Circuit {
  private static final int MOST_NODES = 3_000;
  private static final double TOLERANCE = 1e-9;
  private static final double NOISE = 1e-11;

  /** A part of the formula; one without operands is taken as a whole. */
  record Node(int id, Site site, List<Node> operands, boolean list) {
    Syntax syntax() {
      return site.syntax();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node node && node.id == id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  private final Leaves leaves;
  private final int entry;
  private final List<Node> nodes = new ArrayList<>();
  private final IdentityHashMap<Syntax, Node> bySyntax = new IdentityHashMap<>();
  private final Node derived;
  private final Node printed;
  private final double[][] values;
  private final double[] tolerance;
  private final int[][] dependents;
  private double[] current;
  private int point;

  Circuit(Leaves leaves, Site derivedSide, Site printedSide, int entry) {
    this.leaves = leaves;
    this.entry = entry;
    printed = build(printedSide);
    derived = build(derivedSide);
    values = new double[leaves.points().count()][nodes.size()];
    tolerance = new double[values.length];
    dependents = new int[nodes.size()][];
    current = values[0];
    for (point = 0; point < values.length; point++) {
      current = values[point];
      nodes.forEach(node -> current[node.id] = compute(node));
      tolerance[point] = tolerance();
    }
    Work.spend((long) values.length * nodes.size() / 8);
  }

  private Node build(Site site) {
    Syntax syntax = site.syntax();
    Node known = bySyntax.get(syntax);
    if (known != null) {
      return known;
    } else if (nodes.size() > MOST_NODES) {
      throw Underivable.tooLarge("the formula is too long to search for a slip");
    }
    List<Node> operands =
        leaves
            .body(syntax)
            .map(body -> List.of(build(site.body(body))))
            .orElseGet(
                () -> operands(syntax).stream().map(part -> build(site.part(part))).toList());
    boolean list =
        operands.isEmpty()
            ? leaves.formulas(syntax).size() > 1
            : syntax instanceof Syntax.Listing || operands.stream().anyMatch(Node::list);
    Node node = new Node(nodes.size(), site, operands, list);
    nodes.add(node);
    bySyntax.put(syntax, node);
    return node;
  }

  /** The parts from which this entry is computed, if it is computed entry by entry. */
  private List<Syntax> operands(Syntax syntax) {
    if (syntax instanceof Syntax.Listing) {
      List<Syntax> items = items(syntax);
      return items.size() == leaves.formulas(syntax).size() ? List.of(items.get(entry)) : List.of();
    } else if (syntax instanceof Syntax.Apply call) {
      boolean scalar =
          Arithmetic.knows(call.function()) && call.parts().stream().noneMatch(this::isList);
      return scalar ? call.parts() : List.of();
    } else if (syntax instanceof Syntax.Binary binary && !Build.isSum(binary)) {
      boolean mixes =
          binary.operator() == Operator.POWER
              ? isList(binary.left())
              : isList(binary.right())
                  && (binary.operator() == Operator.DIVIDE || isList(binary.left()));
      return mixes ? List.of() : binary.parts();
    }
    return syntax instanceof Syntax.Derived || syntax instanceof Syntax.Conditional
        ? List.of()
        : syntax.parts();
  }

  private boolean isList(Syntax syntax) {
    return !(syntax instanceof Syntax.Literal) && leaves.formulas(syntax).size() > 1;
  }

  /** The entries of a list or a matrix that is written out, by rows. */
  static List<Syntax> items(Syntax syntax) {
    return syntax.bare() instanceof Syntax.Listing listing
        ? listing.items().stream().flatMap(item -> items(item).stream()).toList()
        : List.of(syntax);
  }

  private double compute(Node node) {
    List<Node> operands = node.operands;
    if (operands.isEmpty()) {
      return leaves.values(node.syntax(), entry)[point];
    } else if (node.syntax() instanceof Syntax.Binary binary) {
      return Arithmetic.apply(
          binary.operator(), current[operands.get(0).id], current[operands.get(1).id]);
    } else if (node.syntax() instanceof Syntax.Apply || node.syntax() instanceof Syntax.Negation) {
      return Arithmetic.of(node.syntax(), this::value);
    }
    return current[operands.get(0).id];
  }

  /** The value, under the edits last tried, of a part or of what an edit has built from parts. */
  double value(Syntax syntax) {
    Node node = bySyntax.get(syntax);
    if (node != null) {
      return current[node.id];
    }
    return Arithmetic.isComposite(syntax)
        ? Arithmetic.of(syntax, this::value)
        : leaves.values(syntax, entry)[point];
  }

  /** Rounding errors are in proportion to the terms, however far these cancel. */
  private double tolerance() {
    double[] size = new double[nodes.size()];
    for (Node node : nodes) {
      double own = Math.abs(current[node.id]);
      double[] parts = node.operands.stream().mapToDouble(operand -> size[operand.id]).toArray();
      if (parts.length == 2 && Build.isSum(node.syntax())) {
        own = parts[0] + parts[1];
      } else if (parts.length == 2 && Build.is(node.syntax(), Operator.TIMES)) {
        own = parts[0] * parts[1];
      } else if (parts.length == 1 && !(node.syntax() instanceof Syntax.Apply)) {
        own = parts[0];
      }
      size[node.id] = Double.isFinite(own) ? own : 0;
    }
    return TOLERANCE * (size[derived.id] + size[printed.id]) + (size[printed.id] == 0 ? NOISE : 0);
  }

  List<Node> nodes() {
    return nodes;
  }

  Node derived() {
    return derived;
  }

  Node printed() {
    return printed;
  }

  int entry() {
    return entry;
  }

  Optional<Node> node(Syntax syntax) {
    return Optional.ofNullable(bySyntax.get(syntax));
  }

  /**
   * Goes to a point and applies the edits there; of two at one site, the later encloses the other.
   */
  void visit(int index, List<Edit> edits) {
    point = index;
    current = values[index];
    if (edits.isEmpty()) {
      return;
    }
    current = current.clone();
    for (int id : affected(edits)) {
      Node node = nodes.get(id);
      current[id] = compute(node);
      for (Edit edit : edits) {
        if (edit.site().syntax() == node.syntax()) {
          current[id] = value(edit.replacement());
        }
      }
    }
    Work.spend(1 + nodes.size() / 32);
  }

  private int[] affected(List<Edit> edits) {
    if (edits.size() == 1) {
      return affected(edits.get(0));
    }
    return edits.stream()
        .flatMapToInt(edit -> Arrays.stream(affected(edit)))
        .sorted()
        .distinct()
        .toArray();
  }

  /** The edit's site and all that depends on it, operands first. */
  private int[] affected(Edit edit) {
    Node site = bySyntax.get(edit.site().syntax());
    if (site == null) {
      return new int[0];
    } else if (dependents[site.id] == null) {
      BitSet reached = new BitSet();
      reached.set(site.id);
      for (Node node : nodes.subList(site.id, nodes.size())) {
        for (Node operand : node.operands) {
          reached.set(node.id, reached.get(node.id) || reached.get(operand.id));
        }
      }
      dependents[site.id] = reached.stream().toArray();
    }
    return dependents[site.id];
  }

  /** By how many tolerances the sides differ at a point; NaN if one is undefined. */
  double gap(int index, List<Edit> edits) {
    visit(index, edits);
    double difference = Math.abs(current[derived.id] - current[printed.id]);
    return difference == 0 ? 0 : difference / tolerance[index];
  }

  /** Whether the sides agree wherever they are defined, but for a few badly conditioned points. */
  boolean holds(List<Edit> edits) {
    int failures = 0;
    int agreements = 0;
    for (int index = 0; index < values.length && failures <= values.length / 16; index++) {
      double gap = gap(index, edits);
      failures += gap > 1 ? 1 : 0;
      agreements += gap <= 1 ? 1 : 0;
    }
    return failures <= values.length / 16 && agreements > values.length / 8;
  }

  /** Whether the entry is plainly wrong somewhere, if only on one branch of a min or a max. */
  boolean isWrong(List<Edit> edits) {
    return !holds(edits)
        || IntStream.range(0, values.length).anyMatch(index -> gap(index, edits) > 1e5);
  }

  /** The point at which the mistake shows best. */
  int clearest() {
    return IntStream.range(0, values.length)
        .boxed()
        .max(Comparator.comparingDouble(index -> clarity(gap(index, List.of()))))
        .orElseThrow();
  }

  /** A gap as large as the sides themselves tells no more, and one side may be lost in it. */
  private static double clarity(double gap) {
    return Double.isFinite(gap) ? (gap > 1 ? 1 - Math.abs(gap * TOLERANCE - 0.3) : -2) : -1;
  }
}
