package org.episym.core.internal.library;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Presented;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.print.Where;

/** An expression with the model whose names it uses. */
public record ModelFormula(Model model, Expr expr) implements Formula {
  @Override
  public String text() {
    return Bridge.bounded(model, () -> Text.of(expr));
  }

  @Override
  public String latex() {
    return Bridge.bounded(model, () -> Latex.of(expr));
  }

  @Override
  public Map<String, Formula> where() {
    Map<String, Formula> where = new LinkedHashMap<>();
    for (Named named : Bridge.bounded(model, () -> Where.of(List.of(expr)))) {
      where.put(named.name(), Bridge.formula(model, named.body()));
    }
    return Collections.unmodifiableMap(where);
  }

  @Override
  public OptionalDouble value() {
    return Bridge.bounded(
        model, () -> Presented.of(expr, Values.of(Bridge.definition(model))).value());
  }

  @Override
  public List<String> symbols() {
    return Bridge.bounded(model, () -> Walk.symbols(expr).stream().map(Sym::toString).toList());
  }

  @Override
  public boolean hasClosedForm() {
    return Bridge.bounded(model, () -> new Presented(expr, OptionalDouble.empty()).closedForm());
  }

  @Override
  public Formula derivative(String name) {
    Definition definition = Bridge.definition(model);
    return Bridge.bounded(
        model,
        () -> {
          Sym symbol =
              Elaborator.plain(definition.scope()).symbol(LoadedModel.syntax(definition, name));
          return Bridge.formula(model, Derivative.of(expr, symbol));
        });
  }

  @Override
  public String toString() {
    StringJoiner where = new StringJoiner(", ", " where ", "").setEmptyValue("");
    where().forEach((name, formula) -> where.add(name + " = " + formula.text()));
    return text() + where;
  }
}
