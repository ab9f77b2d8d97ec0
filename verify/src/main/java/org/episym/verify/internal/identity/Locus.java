package org.episym.verify.internal.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.symbolic.internal.equilibria.EndemicBranch;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.proof.Fact.Sign;

/**
 * A family of equilibria: values for some symbols, which may use one unknown that is a root of a
 * polynomial (constant term first), and what is known to hold on it.
 */
public record Locus(
    Map<Sym, Expr> values, Optional<Sym> unknown, List<Expr> polynomial, List<Fact> known) {

  /** The branch, with its coordinates as the values of the starred states. */
  public static Locus of(EndemicBranch branch) {
    Map<Sym, Expr> values = new LinkedHashMap<>();
    List<Fact> known = new ArrayList<>();
    // The unknown may be a state's own symbol, which a claim may also use for a free state.
    Map<Sym, Expr> renaming = new HashMap<>();
    Optional<Sym> unknown =
        branch
            .unknown()
            .map(symbol -> symbol.kind() == Sym.Kind.PLAIN ? symbol.as(Sym.Kind.ENDEMIC) : symbol);
    branch.unknown().ifPresent(symbol -> renaming.put(symbol, unknown.orElseThrow()));
    Substitution renamed = Substitution.opening(renaming);
    branch
        .coordinates()
        .forEach(
            (state, value) -> {
              values.put(state.as(Sym.Kind.ENDEMIC), renamed.apply(value));
              known.add(new Fact(renamed.apply(value), Sign.POSITIVE));
            });
    List<Expr> polynomial = branch.polynomial().stream().map(renamed).toList();
    unknown.ifPresent(
        root ->
            known.add(
                new Fact(
                    Exprs.sum(
                        IntStream.range(0, polynomial.size())
                            .mapToObj(k -> polynomial.get(k).times(root.pow(k)))
                            .toList()),
                    Sign.ZERO)));
    return new Locus(values, unknown, polynomial, known);
  }

  public Substitution substitution() {
    return Substitution.of(values);
  }

  /** These facts on the locus, with what is known there. */
  public List<Fact> facts(List<Fact> given) {
    Substitution substitution = substitution();
    return Stream.concat(
            given.stream().map(fact -> new Fact(substitution.apply(fact.expr()), fact.sign())),
            known.stream())
        .toList();
  }

  RandomPoint point(long seed) {
    RandomPoint point = new RandomPoint(seed);
    unknown.ifPresent(root -> point.defineRoot(root, polynomial));
    values.forEach(point::define);
    return point;
  }
}
