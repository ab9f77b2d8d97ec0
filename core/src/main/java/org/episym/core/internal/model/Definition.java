package org.episym.core.internal.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.Diagnostic;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Setting;
import org.episym.core.internal.syntax.Statement;

/**
 * Everything that a model file says, with its includes read. Maps keep the file's order. Whatever
 * may use a derived quantity stays as syntax until it is needed.
 *
 * @param title empty if there is none, as is {@code citation}
 * @param parameters controls included
 * @param regions the conditions of each region
 * @param files the files that were read, which no output may overwrite
 * @param warnings what the reader assumed or noticed
 */
public record Definition(
    String title,
    String citation,
    Scope scope,
    List<State> states,
    List<Parameter> parameters,
    List<Flow> flows,
    List<Event> events,
    List<Statement> assumptions,
    Hints hints,
    Map<String, List<Statement>> regions,
    ControlProblem control,
    Map<String, List<Setting>> scenarios,
    List<Claim> claims,
    List<Path> files,
    List<Diagnostic> warnings) {

  public List<Sym> stateSymbols() {
    return states.stream().map(State::symbol).toList();
  }

  public VectorField field() {
    return new VectorField(stateSymbols(), states.stream().map(State::rate).toList());
  }

  public ModelKind kind() {
    return ModelKind.of(field().rates(), events);
  }

  public List<Parameter> controls() {
    return parameters.stream().filter(Parameter::control).toList();
  }

  public Optional<Parameter> parameter(Sym symbol) {
    return parameters.stream().filter(parameter -> parameter.symbol().equals(symbol)).findFirst();
  }

  public Definition withClaims(List<Claim> others) {
    return new Definition(
        title,
        citation,
        scope,
        states,
        parameters,
        flows,
        events,
        assumptions,
        hints,
        regions,
        control,
        scenarios,
        others,
        files,
        warnings);
  }

  /** Where a symbol lives: costates are real, and states, totals and time positive. */
  public Range range(Sym symbol) {
    return control.costates().contains(symbol)
        ? Range.REAL
        : parameter(symbol).map(Parameter::range).orElse(Range.POSITIVE);
  }

  public Definition withHints(Hints other) {
    return new Definition(
        title,
        citation,
        scope,
        states,
        parameters,
        flows,
        events,
        assumptions,
        other,
        regions,
        control,
        scenarios,
        claims,
        files,
        warnings);
  }

  /** The same model with only these states. */
  public Definition restrictedTo(Collection<Sym> kept) {
    return with(
        states.stream().filter(state -> kept.contains(state.symbol())).toList(), parameters);
  }

  /** The same model with other values, as {@code --set} and {@code --scenario} give them. */
  public Definition withValues(Map<Sym, Expr> settings) {
    Values values = Values.of(this).with(settings);
    List<State> started =
        states.stream()
            .map(
                s ->
                    new State(
                        s.symbol(),
                        s.rate(),
                        values.definition(s.symbol().as(Sym.Kind.INITIAL)),
                        s.span()))
            .toList();
    List<Parameter> valued =
        parameters.stream()
            .map(
                p ->
                    new Parameter(
                        p.symbol(),
                        values.definition(p.symbol()),
                        p.range(),
                        p.description(),
                        p.control(),
                        p.span()))
            .toList();
    return with(started, valued);
  }

  private Definition with(List<State> otherStates, List<Parameter> otherParameters) {
    return new Definition(
        title,
        citation,
        scope,
        otherStates,
        otherParameters,
        flows,
        events,
        assumptions,
        hints,
        regions,
        control,
        scenarios,
        claims,
        files,
        warnings);
  }

  /** Whether each state's equation is just the sum of its flows. */
  public boolean flowsGiveEveryRate() {
    Map<Sym, List<Expr>> gains = new HashMap<>();
    stateSymbols().forEach(state -> gains.put(state, new ArrayList<>()));
    for (Flow flow : flows) {
      flow.from().map(gains::get).ifPresent(terms -> terms.add(flow.rate().negate()));
      flow.to().map(gains::get).ifPresent(terms -> terms.add(flow.rate()));
    }
    return states.stream()
        .allMatch(
            state -> state.rate().equals(Exprs.sum(gains.getOrDefault(state.symbol(), List.of()))));
  }
}
