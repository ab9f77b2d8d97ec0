package org.episym.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.library.Bridge;
import org.episym.core.internal.library.Overrides;
import org.episym.core.internal.print.Text;
import org.jspecify.annotations.Nullable;

/**
 * Builds a model in code: declare its names, take them as formulas, and give the flows or the
 * equations. It serves one thread. Get one from {@link Model#builder}.
 */
public final class ModelBuilder {
  private final Map<String, String> equations = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();
  private final List<String> declarations = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private @Nullable Model declared;

  ModelBuilder() {}

  /**
   * Declares a state without an initial value. States keep the order of their declaration.
   *
   * @param name a new name
   * @return this builder
   */
  public ModelBuilder state(String name) {
    equations.put(declare(name), "0");
    return this;
  }

  /**
   * Declares a state.
   *
   * @param name a new name
   * @param initial its value at t = 0
   * @return this builder
   */
  public ModelBuilder state(String name, double initial) {
    String line = "initial " + valued(name, initial);
    state(name).declarations.add(line);
    return this;
  }

  /**
   * Declares a positive parameter without a value.
   *
   * @param name a new name
   * @return this builder
   */
  public ModelBuilder parameter(String name) {
    declarations.add("parameter " + declare(name));
    return this;
  }

  /**
   * Declares a positive parameter.
   *
   * @param name a new name
   * @param value its value
   * @return this builder
   */
  public ModelBuilder parameter(String name, double value) {
    String line = "parameter " + valued(name, value);
    declare(name);
    declarations.add(line);
    return this;
  }

  /**
   * Reads a name, or any expression in the states and parameters that have been declared.
   *
   * @param expression such as {@code "beta"} or {@code "S + I + R"}
   * @return its formula
   * @throws InputException if it is no such expression
   */
  public Formula formula(String expression) {
    if (declared == null) {
      declared =
          read(
              Stream.concat(
                  declarations.stream(),
                  equations.keySet().stream().map(state -> state + "' = 0")));
    }
    return declared.formula(expression);
  }

  /**
   * Adds a flow between two states.
   *
   * @param from the state that loses
   * @param to the state that gains
   * @param rate the total rate
   * @return this builder
   */
  public ModelBuilder flow(String from, String to, Formula rate) {
    return line(known(from) + " -> " + known(to) + " : " + text(rate));
  }

  /**
   * Adds a flow from outside, such as births.
   *
   * @param to the state that gains
   * @param rate the total rate
   * @return this builder
   */
  public ModelBuilder inflow(String to, Formula rate) {
    return line("-> " + known(to) + " : " + text(rate));
  }

  /**
   * Adds a flow to the outside, such as deaths.
   *
   * @param from the state that loses
   * @param rate the total rate
   * @return this builder
   */
  public ModelBuilder outflow(String from, Formula rate) {
    return line(known(from) + " -> : " + text(rate));
  }

  /**
   * Sets a state's equation, to which its flows are added.
   *
   * @param state the state
   * @param rate the right side
   * @return this builder
   */
  public ModelBuilder equation(String state, Formula rate) {
    equations.put(known(state), text(rate));
    return this;
  }

  /**
   * Adds any other statement.
   *
   * @param statement in the model language, such as a claim or an objective
   * @return this builder
   */
  public ModelBuilder line(String statement) {
    lines.add(statement);
    return this;
  }

  /**
   * Makes the model. The builder may be used further.
   *
   * @return the model
   * @throws InputException if it is not valid; each mistake shows its statement
   */
  public Model build() {
    Stream<String> rates =
        equations.entrySet().stream().map(state -> state.getKey() + "' = " + state.getValue());
    return read(Stream.concat(Stream.concat(declarations.stream(), rates), lines.stream()));
  }

  private static Model read(Stream<String> statements) {
    return Model.parse(statements.collect(Collectors.joining("\n", "", "\n")));
  }

  private String declare(String name) {
    Validate.matchesPattern(name, "\\p{L}[\\p{L}\\w]*", "%s is not a name", name);
    Validate.isTrue(names.add(name), "%s is declared twice", name);
    declared = null;
    return name;
  }

  private String known(String state) {
    if (!equations.containsKey(state)) {
      throw Overrides.unknown("state", state, equations.keySet());
    }
    return state;
  }

  private static String valued(String name, double value) {
    Validate.finite(value, "the value of %s must be finite", name);
    return name + " = " + value;
  }

  /** The abbreviations of the formula's model mean nothing in this one. */
  private static String text(Formula rate) {
    Expr expr = Bridge.expr(rate);
    return Bridge.brief(Bridge.model(rate), List.of(expr), () -> Text.of(Substitution.open(expr)));
  }
}
