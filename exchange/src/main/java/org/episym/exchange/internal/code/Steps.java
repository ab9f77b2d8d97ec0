package org.episym.exchange.internal.code;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;

/**
 * Formulas in the program's names, with abbreviations and long repeated parts computed first.
 *
 * @param locals each local variable with its formula, in the order in which they are needed
 */
record Steps(Map<String, Expr> locals, List<Expr> results) {
  private static final int LONG_PART = 12;

  static Steps of(List<Expr> formulas, Variables variables) {
    List<Expr> nodes = Walk.nodes(formulas);
    Map<Expr, Integer> uses = new HashMap<>();
    Stream.concat(formulas.stream(), nodes.stream().flatMap(node -> node.children().stream()))
        .forEach(node -> uses.merge(node, 1, Integer::sum));
    Map<String, Expr> locals = new LinkedHashMap<>();
    Map<Expr, Expr> renamed = new HashMap<>();
    for (Expr node : nodes) {
      Expr formula = Exprs.rebuild(node, node.children().stream().map(renamed::get).toList());
      if (node instanceof Sym) {
        formula = Exprs.symbol(variables.of(node));
      } else if (node instanceof Named
          || (uses.getOrDefault(node, 0) > 1 && Walk.printedSize(formula) > LONG_PART)) {
        locals.put(variables.of(node), formula instanceof Named named ? named.body() : formula);
        formula = Exprs.symbol(variables.of(node));
      }
      renamed.put(node, formula);
    }
    return new Steps(locals, formulas.stream().map(renamed::get).toList());
  }
}
