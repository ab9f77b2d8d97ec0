package org.episym.symbolic.internal.control;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.episym.core.internal.expr.Derivative;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.ControlProblem;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.Sampler;
import org.episym.core.internal.work.Lazy;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.algebra.Modular;
import org.episym.symbolic.internal.sign.Signs;
import org.episym.symbolic.internal.solve.ClosedFormRoots;

/**
 * Pontryagin's necessary conditions, with H = running cost + sum of costate times rate under either
 * sense of the objective (Lenhart and Workman 2007).
 */
public final class Optimality {
  private final Definition model;
  private final ControlProblem.Objective objective;
  private final Expr hamiltonian;
  private final List<Expr> adjoints;
  private final Map<Sym, Lazy<Expr>> optimal = new HashMap<>();

  public Optimality(Definition model) {
    this.model = model;
    objective =
        model
            .control()
            .objective()
            .orElseThrow(() -> new Underivable("the file has no `minimize` or `maximize` line"));
    hamiltonian = objective.running().plus(Matrix.dot(costates(), model.field().rates()));
    adjoints =
        model.stateSymbols().stream()
            .map(state -> Derivative.of(hamiltonian, state))
            .map(slope -> Exprs.sum(Exprs.terms(slope).stream().map(Expr::negate).toList()))
            .toList();
    for (Parameter control : model.controls()) {
      optimal.put(control.symbol(), new Lazy<>(() -> stationary(control.symbol())));
    }
  }

  private List<Expr> costates() {
    return List.copyOf(model.control().costates());
  }

  public Expr hamiltonian() {
    return hamiltonian;
  }

  /** Each costate's derivative, -dH/dx, in state order. */
  public List<Expr> adjoints() {
    return adjoints;
  }

  /** Each costate's value at the end of the horizon, in state order. */
  public List<Expr> transversality() {
    return model.stateSymbols().stream().map(x -> Derivative.of(objective.terminal(), x)).toList();
  }

  /** The derivative of H by the control. */
  public Expr slope(Sym control) {
    if (!optimal.containsKey(control)) {
      throw new Underivable("`" + control + "` is not a control");
    }
    return Derivative.of(hamiltonian, control);
  }

  /** The switching function dH/du, if H is linear in the control. */
  public Optional<Expr> switching(Sym control) {
    Expr slope = slope(control);
    boolean kinked = Walk.mentionsInCall(slope, List.of(control));
    return !kinked && Modular.isZero(Derivative.of(slope, control))
        ? Optional.of(slope)
        : Optional.empty();
  }

  /** The root of dH/du = 0, before it is clamped. It may hold the other controls. */
  public Expr optimal(Sym control) {
    if (switching(control).isPresent()) {
      throw new Underivable(
          "H is linear in `"
              + control
              + "`, so dH/du = 0 does not determine it: its law is bang-bang");
    }
    return Objects.requireNonNull(optimal.get(control)).get();
  }

  private Expr stationary(Sym control) {
    Expr slope = slope(control);
    Optional<Expr> linear = ClosedFormRoots.linear(slope, control);
    List<Expr> roots =
        linear.isPresent() ? List.of(linear.get()) : ClosedFormRoots.nonZero(slope, control);
    if (roots.size() > 1) {
      roots = roots.stream().filter(root -> mayBeOptimal(root, control)).toList();
    }
    if (roots.size() != 1) {
      throw new Underivable("dH/du = 0 has no single root in closed form for `" + control + "`");
    }
    return roots.get(0);
  }

  /** Of a quadratic's two roots, H curves the right way at only one. */
  private boolean mayBeOptimal(Expr root, Sym control) {
    Expr curvature = Substitution.replace(curvature(control), control, root);
    Sampler trials = Sampler.of(model);
    return trials
        .all()
        .anyMatch(p -> trials.hasSign(curvature, 1, p) && trials.inRange(root, control, p));
  }

  /** The second derivative of H, with the sign that is positive at an optimum. */
  private Expr curvature(Sym control) {
    Expr curvature = Derivative.of(slope(control), control);
    return objective.maximize() ? curvature.negate() : curvature;
  }

  /** Whether H is proved strictly convex in the control, or concave for a maximum. */
  public boolean isRegular(Sym control) {
    return Signs.of(curvature(control), model::range).orElse(0) > 0;
  }

  /** The control that optimises H within its bounds: the clamped root, or bang-bang. */
  public Expr law(Sym control) {
    Range range = model.range(control);
    Optional<Expr> switching = switching(control);
    if (switching.isPresent()) {
      return bangBang(control, objective.maximize() ? switching.get() : switching.get().negate());
    } else if (Signs.of(curvature(control), model::range).orElse(0) < 0) {
      Expr gain = at(control, range.high()).minus(at(control, range.low()));
      return bangBang(control, objective.maximize() ? gain : gain.negate());
    }
    return clamped(control, optimal(control));
  }

  /** The value, held within the control's bounds. */
  public Expr clamped(Sym control, Expr value) {
    Range range = model.range(control);
    Expr law = value;
    if (range.low().isPresent()) {
      law = Exprs.call(Function.MAX, range.low().get(), law);
    }
    return range.high().isPresent() ? Exprs.call(Function.MIN, range.high().get(), law) : law;
  }

  private Expr at(Sym control, Optional<Expr> bound) {
    return Substitution.replace(hamiltonian, control, bound.orElseThrow(() -> unbounded(control)));
  }

  private Expr bangBang(Sym control, Expr benefit) {
    Range range = model.range(control);
    if (Modular.isZero(benefit)) {
      throw new Underivable("H does not depend on `" + control + "`");
    }
    return Exprs.call(
        Function.CHOOSE,
        benefit,
        range.high().orElseThrow(() -> unbounded(control)),
        range.low().orElseThrow(() -> unbounded(control)));
  }

  private static Underivable unbounded(Sym control) {
    return new Underivable(
        "the optimal `" + control + "` lies at a bound, so it needs two: write `in [0, 1]`");
  }
}
