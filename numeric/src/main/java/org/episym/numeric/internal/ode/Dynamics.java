package org.episym.numeric.internal.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Event;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.model.VectorField;
import org.episym.core.internal.work.Bounded;
import org.episym.core.internal.work.Lazy;
import org.episym.core.internal.work.Work;
import org.episym.numeric.internal.compile.Kernel;
import org.episym.numeric.internal.compile.Tape;
import org.episym.numeric.internal.compile.Tiered;

/**
 * Equations and events, compiled once for any values and shared between threads. A parameter that
 * an event changes becomes a state whose rate is 0. Every kernel takes the states, the time, the
 * modes of the switches, and the constants.
 */
public final class Dynamics {
  private final List<Sym> states;
  private final int declared;
  private final List<Event> events;
  private final List<Expr> outputs;
  private final List<Sym> constants;
  private final int modes;
  private final boolean forced;
  private final Kernel rates;
  private final Kernel magnitudes;
  private final Kernel verdicts;
  private final Kernel observed;
  private final List<Kernel> jumps = new ArrayList<>();
  private final Lazy<SparseKernel> jacobian;
  private final Kernel guardRates;

  /** The outputs are the expressions that a run reports. */
  public Dynamics(VectorField equations, List<Event> events, List<Expr> outputs) {
    VectorField field = withChangedParameters(equations, events);
    this.states = field.states();
    this.declared = equations.states().size();
    this.events = List.copyOf(events);
    this.outputs = List.copyOf(outputs);
    this.constants = constants(field, events, outputs);
    Switches switches = new Switches(field.rates(), equations.states());
    this.modes = switches.modes().size();
    this.forced = Walk.symbols(switches.smooth()).contains(Exprs.TIME);
    List<Sym> variables = new ArrayList<>(states);
    variables.add(Exprs.TIME);
    List<Sym> inputs = new ArrayList<>(variables);
    inputs.addAll(switches.modes());
    inputs.addAll(constants);
    rates = Tiered.compile(switches.smooth(), inputs);
    magnitudes = Tiered.compile(Magnitudes.of(switches.smooth()), inputs);
    verdicts = Tiered.compile(switches.verdicts(), inputs);
    Map<Sym, Expr> motion = new VectorField(states, switches.smooth()).byState();
    motion.put(Exprs.TIME, Exprs.ONE);
    guardRates =
        Tiered.compile(switches.guards().stream().map(Derivative.along(motion)).toList(), inputs);
    observed = Tiered.compile(outputs, inputs);
    events.forEach(event -> jumps.add(Tape.compile(after(event, states), inputs)));
    jacobian = new Lazy<>(() -> jacobian(switches.smooth(), variables, inputs));
  }

  /** It is derived in the middle of a run, whose thread need not have a deep stack. */
  private static SparseKernel jacobian(List<Expr> rates, List<Sym> variables, List<Sym> inputs) {
    Supplier<SparseKernel> derivation =
        () -> new SparseKernel(Derivative.jacobian(rates, variables), inputs);
    return Bounded.call(Optional.empty(), () -> Work.apart(Work.DEFAULT_STEPS, derivation));
  }

  /**
   * The equations, followed by one with the rate 0 for each parameter that an event changes. An
   * integrator needs at least one.
   */
  public static VectorField withChangedParameters(VectorField field, List<Event> events) {
    Map<Sym, Expr> rates = field.byState();
    for (Event event : events) {
      event.assignments().keySet().forEach(symbol -> rates.putIfAbsent(symbol, Exprs.ZERO));
    }
    if (rates.isEmpty()) {
      rates.put(new Sym("nothing", Sym.Kind.INTERNAL), Exprs.ZERO);
    }
    return new VectorField(List.copyOf(rates.keySet()), List.copyOf(rates.values()));
  }

  /** The states just after an event. */
  public static List<Expr> after(Event event, List<Sym> states) {
    return states.stream().map(state -> event.assignments().getOrDefault(state, state)).toList();
  }

  private static List<Sym> constants(VectorField field, List<Event> events, List<Expr> outputs) {
    List<Expr> all = new ArrayList<>(field.rates());
    all.addAll(outputs);
    events.forEach(event -> all.addAll(event.assignments().values()));
    Set<Sym> symbols = Constants.of(all, field.states());
    symbols.remove(Exprs.TIME);

    return List.copyOf(symbols);
  }

  /**
   * The problem at these values. A state of the solver's own starts at 0.
   *
   * @throws Underivable if a value is missing
   */
  public InitialValueProblem at(Values values) {
    List<Expr> needed = new ArrayList<>();
    states.forEach(state -> needed.add(state.kind() == Sym.Kind.INTERNAL ? Exprs.ZERO : state));
    needed.addAll(constants);
    events.forEach(event -> needed.add(event.time()));
    double[] numbers = Constants.numbers(values, needed);
    int times = states.size() + constants.size();
    return new InitialValueProblem(
        this,
        Arrays.copyOf(numbers, states.size()),
        Arrays.copyOfRange(numbers, states.size(), times),
        Arrays.copyOfRange(numbers, times, numbers.length));
  }

  public List<Sym> states() {
    return states;
  }

  public List<Expr> outputs() {
    return outputs;
  }

  /** Whether this is one of the model's states, which should not turn negative. */
  boolean isPopulation(int state) {
    return state < declared && states.get(state).kind() != Sym.Kind.INTERNAL;
  }

  int modes() {
    return modes;
  }

  /** Whether the rates change with time between switches. */
  boolean forced() {
    return forced;
  }

  Kernel rates() {
    return rates;
  }

  Kernel magnitudes() {
    return magnitudes;
  }

  Kernel verdicts() {
    return verdicts;
  }

  /** How fast the guard of each switch changes along the solution. */
  Kernel guardRates() {
    return guardRates;
  }

  Kernel observed() {
    return observed;
  }

  Kernel jump(int event) {
    return jumps.get(event);
  }

  /** By rows, with the derivative in time as a last column. */
  SparseKernel jacobian() {
    return jacobian.get();
  }
}
