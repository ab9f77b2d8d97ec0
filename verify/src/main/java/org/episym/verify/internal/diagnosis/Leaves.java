package org.episym.verify.internal.diagnosis;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.InputException;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.work.Underivable;
import org.episym.core.internal.work.Work;
import org.episym.verify.internal.claim.Frame;

/** The values, at the points, of syntax that a repair takes as a whole. */
final class Leaves {
  private final Frame frame;
  private final Points points;
  private final Map<String, Syntax> bindings;
  private final IdentityHashMap<Syntax, List<Expr>> formulas = new IdentityHashMap<>();
  private final IdentityHashMap<Syntax, double[]> scalars = new IdentityHashMap<>();

  Leaves(Frame frame, Points points, Map<String, Syntax> bindings) {
    this.bindings = bindings;
    this.frame = frame;
    this.points = points;
  }

  Frame frame() {
    return frame;
  }

  Points points() {
    return points;
  }

  Definition model() {
    return frame.subject().model();
  }

  /** A stand-in for formulas that nobody printed, given as they are judged. */
  Syntax standIn(List<Expr> entries) {
    Syntax syntax = new Syntax.Derived("target", List.of(), List.of(), Layout.NOWHERE);
    formulas.put(syntax, entries);
    return syntax;
  }

  /** Its entries, as they are judged. */
  List<Expr> formulas(Syntax syntax) {
    return formulas.computeIfAbsent(syntax, key -> frame.shown(key).map(frame::opened).entries());
  }

  /** The values of one entry; a single value serves as every entry. */
  double[] values(Syntax syntax, int entry) {
    double[] values = scalars.get(syntax);
    if (values == null) {
      List<Expr> entries = formulas(syntax);
      if (entries.size() != 1) {
        return points.values(entries.get(entry));
      }
      values = points.values(entries.get(0));
      scalars.put(syntax, values);
    }
    return values;
  }

  /** Whether it has values, which a guess such as another index of a quantity may lack. */
  boolean has(Syntax syntax, int entries) {
    try {
      return Work.within(
          Work.DEFAULT_STEPS / 100,
          () ->
              formulas(syntax).size() == entries
                  && Arrays.stream(values(syntax, 0)).anyMatch(Double::isFinite));
    } catch (Underivable | InputException e) {
      return false;
    }
  }

  Optional<Syntax> body(Syntax syntax) {
    return syntax instanceof Syntax.Name name
        ? Optional.ofNullable(model().scope().abbreviations().get(name.name()))
            .or(() -> Optional.ofNullable(bindings.get(name.name())))
        : Optional.empty();
  }
}
