package org.episym.symbolic;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.library.Bridge;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.algebra.Tidy;

/** A model's derivations as tidy public formulas, each computed within the model's bounds. */
record Results(Model model) {
  <T> T get(Function<Derivations, T> part) {
    return Bridge.bounded(
        model, () -> part.apply(Bridge.shared(model, Derivations.class, Derivations::of)));
  }

  Formula formula(Function<Derivations, Expr> part) {
    return Bridge.formula(model, get(all -> Tidy.of(part.apply(all), all.definition())));
  }

  List<List<Formula>> matrix(Function<Derivations, Matrix> part) {
    return get(
        all -> {
          Matrix raw = part.apply(all);
          List<Expr> entries = Tidy.all(raw.entries(), all.definition());
          return Bridge.formulas(model, new Matrix(raw.rows(), raw.columns(), entries));
        });
  }

  /** Of a list in state order. */
  Map<String, Formula> byState(Function<Derivations, Collection<Expr>> part) {
    return get(
        all -> {
          Iterator<Expr> entries =
              Tidy.all(List.copyOf(part.apply(all)), all.definition()).iterator();
          Map<Sym, Expr> named = new LinkedHashMap<>();
          all.definition().stateSymbols().forEach(state -> named.put(state, entries.next()));
          return Bridge.formulas(model, named);
        });
  }
}
