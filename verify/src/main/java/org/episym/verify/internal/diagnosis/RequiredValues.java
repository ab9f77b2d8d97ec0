package org.episym.verify.internal.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.work.Work;
import org.episym.verify.internal.diagnosis.Circuit.Node;
import org.jspecify.annotations.Nullable;

/** What each part of a formula would have to be, the rest as it is, for the sides to agree. */
final class RequiredValues {
  private final Circuit circuit;
  private final double[] needs;
  private @Nullable Edit pending;

  private RequiredValues(Circuit circuit, @Nullable Edit edit) {
    this.circuit = circuit;
    this.needs = new double[circuit.nodes().size()];
    this.pending = edit;
    Arrays.fill(needs, Double.POSITIVE_INFINITY);
  }

  /** By node, at one point and after at most one edit; not finite where nothing would do. */
  static double[] of(Circuit circuit, int point, @Nullable Edit edit) {
    circuit.visit(point, edit == null ? List.of() : List.of(edit));
    RequiredValues needs = new RequiredValues(circuit, edit);
    double derived = circuit.value(circuit.derived().syntax());
    double printed = circuit.value(circuit.printed().syntax());
    needs.descend(circuit.printed(), derived);
    needs.descend(circuit.derived(), printed);
    Work.spend(1 + needs.needs.length / 8);
    return needs.needs;
  }

  private void descend(Node node, double need) {
    Edit edit = pending;
    if (edit != null && edit.site().syntax() == node.syntax()) {
      pending = null;
      through(edit.replacement(), need);
    } else if (needs[node.id()] == Double.POSITIVE_INFINITY && Double.isFinite(need)) {
      needs[node.id()] = need;
      if (node.operands().size() == 1 && !Arithmetic.isComposite(node.syntax())) {
        descend(node.operands().get(0), need);
      } else if (!node.operands().isEmpty()) {
        invert(node.syntax(), need);
      }
    }
  }

  private void through(Syntax syntax, double need) {
    Optional<Node> node = circuit.node(syntax);
    if (node.isPresent()) {
      descend(node.get(), need);
    } else if (Arithmetic.isComposite(syntax)) {
      invert(syntax, need);
    }
  }

  private void invert(Syntax syntax, double need) {
    if (syntax instanceof Syntax.Binary binary) {
      double left = circuit.value(binary.left());
      double right = circuit.value(binary.right());
      through(binary.left(), Arithmetic.left(binary.operator(), need, left, right));
      through(binary.right(), Arithmetic.right(binary.operator(), need, left));
    } else if (syntax instanceof Syntax.Apply call) {
      call.parts()
          .forEach(
              part ->
                  through(part, Arithmetic.argument(call.function(), need, circuit.value(part))));
    } else {
      syntax
          .parts()
          .forEach(part -> through(part, syntax instanceof Syntax.Negation ? -need : need));
    }
  }
}
