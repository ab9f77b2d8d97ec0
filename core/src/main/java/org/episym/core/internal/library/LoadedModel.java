package org.episym.core.internal.library;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.Validate;
import org.episym.core.Diagnostic;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.print.ModelWriter;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Clauses;
import org.episym.core.internal.syntax.Query;
import org.episym.core.internal.syntax.Syntax;

/** A definition as a library's caller sees it. */
final class LoadedModel implements Model {
  private final Definition definition;
  private final Optional<Duration> timeLimit;
  private final Map<Class<?>, Object> shared = new HashMap<>();

  LoadedModel(Definition definition, Optional<Duration> timeLimit) {
    this.definition = definition;
    this.timeLimit = timeLimit;
  }

  Definition definition() {
    return definition;
  }

  Optional<Duration> timeLimit() {
    return timeLimit;
  }

  synchronized <T> T shared(Class<T> type, java.util.function.Function<Definition, T> maker) {
    Object known = shared.get(type);
    T instance = known == null ? maker.apply(definition) : type.cast(known);
    shared.put(type, instance);
    return instance;
  }

  @Override
  public String title() {
    return definition.title();
  }

  @Override
  public List<String> states() {
    return definition.stateSymbols().stream().map(Sym::name).toList();
  }

  @Override
  public List<String> parameters() {
    return definition.parameters().stream().map(parameter -> parameter.symbol().name()).toList();
  }

  @Override
  public Map<String, Formula> equations() {
    return Bridge.formulas(this, definition.field().byState());
  }

  @Override
  public List<Diagnostic> warnings() {
    return List.copyOf(definition.warnings());
  }

  @Override
  public Formula formula(String expression) {
    return Bridge.bounded(
        this,
        () ->
            Bridge.formula(
                this, Elaborator.plain(definition.scope()).scalar(syntax(definition, expression))));
  }

  /** An expression without clauses. */
  static Syntax syntax(Definition definition, String expression) {
    Query query = ModelReader.query(definition, expression);
    if (!query.clauses().equals(Clauses.NONE)) {
      throw BadInput.at(
          query.expression().span(),
          "`at` and `with` cannot be used here",
          "Change the model's values with Model.with.");
    }
    return query.expression();
  }

  @Override
  public Model with(String name, double value) {
    Validate.finite(value, "the value of %s must be finite", name);
    return changed(new Overrides(List.of(), List.of(name + " = " + value), List.of()));
  }

  @Override
  public Model withScenario(String name) {
    return changed(new Overrides(List.of(name), List.of(), List.of()));
  }

  @Override
  public Model withInfected(String... states) {
    return changed(new Overrides(List.of(), List.of(), List.of(states)));
  }

  private Model changed(Overrides overrides) {
    return new LoadedModel(Bridge.bounded(() -> overrides.applyTo(definition)), timeLimit);
  }

  @Override
  public Model withTimeLimit(Duration limit) {
    Validate.isTrue(limit.compareTo(Duration.ZERO) > 0, "a time limit must be positive");
    boolean endless = limit.toDays() > 36_500;
    return new LoadedModel(definition, endless ? Optional.empty() : Optional.of(limit));
  }

  @Override
  public String toString() {
    return Bridge.bounded(() -> ModelWriter.write(definition));
  }
}
