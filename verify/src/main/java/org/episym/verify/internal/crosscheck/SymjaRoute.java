package org.episym.verify.internal.crosscheck;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.number.Undefined;
import org.episym.core.internal.syntax.Quantity;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.bifurcation.CentreManifold;
import org.episym.symbolic.internal.reproduction.Reproduction;
import org.episym.symbolic.internal.symja.SecondOpinion;

/** Has Symja repeat the derivatives, the inverse of V and R0. A result is a disagreement. */
final class SymjaRoute {
  private final Derivations derivations;
  private final Definition model;
  private final Evaluator point;

  SymjaRoute(Derivations derivations, Evaluator point) {
    this.derivations = derivations;
    this.model = derivations.definition();
    this.point = point;
  }

  Optional<String> compare(Quantity quantity) {
    return switch (quantity) {
      case JACOBIAN -> SecondOpinion.at(point).onJacobian(model.field(), derivations.jacobian());
      case R0 -> nextGeneration();
      case A, B -> secondPartials(quantity == Quantity.B);
      case ADJOINT ->
          hamiltonianSlopes(
              model.stateSymbols(), k -> derivations.optimality().adjoints().get(k).negate());
      case OPTIMAL -> {
        List<Sym> controls = model.controls().stream().map(Parameter::symbol).toList();
        yield hamiltonianSlopes(controls, k -> derivations.optimality().slope(controls.get(k)));
      }
      default -> Optional.empty();
    };
  }

  private Optional<String> nextGeneration() {
    Reproduction reproduction = derivations.reproduction();
    for (Expr entry : reproduction.k().entries()) {
      if (point.value(entry).sign().orElse(0) < 0) {
        throw new Undefined("K is not non-negative at this point");
      }
    }
    SecondOpinion opinion = SecondOpinion.at(point);
    return opinion
        .onNextGeneration(reproduction.f(), reproduction.v(), reproduction.k())
        .or(() -> opinion.onRadius(reproduction.f(), reproduction.v(), reproduction.r0()));
  }

  /** Symja differentiates the equations as they stand, and both are evaluated at the threshold. */
  private Optional<String> secondPartials(boolean byParameter) {
    CentreManifold manifold = derivations.centreManifold();
    Map<Sym, Expr> threshold = new HashMap<>(manifold.point());
    threshold.put(Exprs.TIME, Exprs.ZERO);
    SecondOpinion opinion =
        SecondOpinion.at(
            new Evaluator(
                symbol -> point.value(threshold.getOrDefault(symbol, symbol)), Real.DIGITS));
    Map<Sym, Expr> rates = model.field().byState();
    return manifold.secondPartials().stream()
        .filter(partial -> rates.containsKey(partial.second()) != byParameter)
        .map(
            partial ->
                opinion.onDerivative(
                    rates.getOrDefault(partial.equation(), Exprs.ZERO),
                    List.of(partial.first(), partial.second()),
                    partial.value()))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<String> hamiltonianSlopes(List<Sym> symbols, IntFunction<Expr> ours) {
    Expr hamiltonian = derivations.optimality().hamiltonian();
    SecondOpinion opinion = SecondOpinion.at(point);
    return IntStream.range(0, symbols.size())
        .mapToObj(k -> opinion.onDerivative(hamiltonian, List.of(symbols.get(k)), ours.apply(k)))
        .flatMap(Optional::stream)
        .findFirst();
  }
}
