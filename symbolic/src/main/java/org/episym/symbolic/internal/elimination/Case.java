package org.episym.symbolic.internal.elimination;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr.Pow;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.symbolic.internal.algebra.Poly;
import org.episym.symbolic.internal.elimination.Chain.Step;

/**
 * One case of an elimination: what is still to solve, and what has been solved.
 *
 * @param open the unknowns that have no step yet
 * @param leading steps whose polynomials hold no open unknown, in the order they are solved
 * @param settled those steps' polynomials, which vanish throughout this case
 * @param trailing steps that are solved once the open unknowns are, in that order
 */
record Case(
    List<Poly> equations,
    List<Poly> nonZero,
    List<Sym> open,
    List<Step> leading,
    List<Poly> settled,
    List<Step> trailing) {

  Case withEquations(List<Poly> others) {
    return new Case(others, nonZero, open, leading, settled, trailing);
  }

  Case replacing(Poly equation, Poly... others) {
    return withEquations(joined(List.of(others), without(equations, equation)));
  }

  Case avoiding(List<Poly> others) {
    return new Case(equations, joined(nonZero, others), open, leading, settled, trailing);
  }

  /** Solves a linear equation and puts the solution into everything else. */
  Case substituting(Poly equation, Sym unknown, boolean positive) {
    List<Poly> parts = equation.coefficients(unknown);
    UnaryOperator<Poly> put =
        p -> lowered(p.substitute(unknown, parts.get(0).negate(), parts.get(1)));
    Case rest = deferring(equation, unknown, positive).avoiding(parts);
    return new Case(
        rest.equations.stream().map(put).toList(),
        rest.nonZero.stream().map(put).map(Poly::primitive).distinct().toList(),
        rest.open,
        leading,
        settled,
        rest.trailing);
  }

  /** Leaves an unknown to be found from this equation after all the other open ones. */
  Case deferring(Poly equation, Sym unknown, boolean positive) {
    List<Step> steps = joined(List.of(step(equation, unknown, positive, false)), trailing);
    return new Case(
        without(equations, equation), nonZero, without(open, unknown), leading, settled, steps);
  }

  /** Makes an equation's only open unknown one of its roots, and a coefficient from here on. */
  Case settling(Poly equation, Sym unknown) {
    return new Case(
        without(equations, equation),
        nonZero,
        without(open, unknown),
        joined(leading, List.of(step(equation, unknown, false, true))),
        joined(settled, List.of(equation)),
        trailing);
  }

  Chain chain() {
    List<Step> free =
        open.stream().map(x -> new Step(x, List.of(Exprs.ZERO), false, true)).toList();
    return new Chain(
        joined(joined(leading, free), trailing),
        nonZero.stream().filter(p -> !p.isConstant()).map(Poly::toExpr).toList());
  }

  List<Sym> openIn(Poly poly) {
    return open.stream().filter(poly.variables()::contains).toList();
  }

  /** Whether the polynomial plainly vanishes throughout this case. */
  boolean vanishes(Poly poly) {
    return poly.isZero() || settled.stream().anyMatch(p -> poly.divide(p).isPresent());
  }

  /** Replaces the square of a square root by its radicand, and so for other roots. */
  static Poly lowered(Poly poly) {
    boolean raised =
        poly.variables().stream().anyMatch(v -> v instanceof Pow && poly.degree(v) > 1);
    return raised ? poly.ring().quotient(poly.toExpr()).numerator() : poly;
  }

  private static Step step(Poly equation, Sym unknown, boolean positive, boolean kept) {
    return new Step(
        unknown,
        equation.coefficients(unknown).stream().map(Poly::toExpr).toList(),
        positive,
        kept);
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static <T> List<T> without(List<T> list, T item) {
    return list.stream().filter(other -> !other.equals(item)).toList();
  }
}
