package org.episym.verify.internal.diagnosis;

import static org.episym.verify.internal.diagnosis.Slip.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Quantity;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Syntax.Operator;
import org.episym.core.internal.syntax.Trees;
import org.episym.verify.internal.diagnosis.Circuit.Node;

/** Edits of a derived quantity itself: what is printed may be right, but for something else. */
final class Variants {
  private static final double SQUARE = 0.8;
  private static final double OTHER_QUANTITY = 2.4;
  private static final int MOST = 150;

  private Variants() {}

  /** R0 squared in place of R0, or the reverse, wherever a quantity or a derivative mentions it. */
  static List<Edit> ofR0(Circuit circuit, Workbench bench) {
    List<Edit> edits = new ArrayList<>();
    for (Node node : circuit.nodes()) {
      if (node.operands().isEmpty() && !Build.isFresh(node.syntax())) {
        squaring(free(node.site()), bench.leaves().model())
            .filter(
                edit ->
                    Build.isR0(node.syntax())
                        || bench.leaves().has(edit.replacement(), size(node, bench)))
            .ifPresent(edits::add);
      }
    }
    return edits;
  }

  static Optional<Edit> squaring(Site site, Definition model) {
    List<Syntax> parts = Trees.parts(site.syntax());
    List<Syntax> squares =
        parts.stream()
            .filter(part -> Build.is(part, Operator.POWER) && Text.of(part).equals("@R0^2"))
            .toList();
    List<Syntax> uses = squares.isEmpty() ? parts.stream().filter(Build::isR0).toList() : squares;
    if (uses.isEmpty()) {
      return Optional.empty();
    }
    List<Span> places = uses.stream().map(Syntax::span).toList();
    Slip slip =
        squares.isEmpty()
            ? new Slip(
                "what is printed holds for R0^2, the square of R0, and not for R0",
                places,
                Slip.SQUARE_OF_R0)
            : new Slip(
                "what is printed holds for R0, and not for its square R0^2",
                places,
                "R0 is taken for R0^2");
    List<Edit> inner =
        uses.stream()
            .map(
                use ->
                    new Edit(
                        site.part(use),
                        squares.isEmpty()
                            ? Build.binary(Operator.POWER, use, Build.TWO)
                            : use.parts().get(0),
                        0,
                        () -> slip))
            .toList();
    return Optional.of(
        new Edit(site, new Rewriting(model, inner).of(site.syntax()), SQUARE - 0.01, () -> slip));
  }

  private static Site free(Site site) {
    return new Site(site.syntax(), site.parent(), site.let(), site.whole(), 0);
  }

  private static int size(Node node, Workbench bench) {
    return bench.leaves().formulas(node.syntax()).size();
  }

  /**
   * Another index or variable of a derivative, or a slip within its argument. Each is derived anew.
   */
  static List<Edit> ofQuantities(Circuit circuit, Workbench bench) {
    List<Edit> edits = new ArrayList<>();
    for (Node node : circuit.nodes()) {
      Syntax syntax = node.syntax();
      if (node.operands().isEmpty() && !Build.isFresh(syntax) && !Atoms.isSymbol(syntax)) {
        Site site = free(node.site());
        for (Edit inner : inside(site, bench)) {
          Syntax variant = new Rewriting(bench.leaves().model(), List.of(inner)).of(syntax);
          if (bench.leaves().has(variant, size(node, bench))) {
            edits.add(
                new Edit(
                    site,
                    variant,
                    OTHER_QUANTITY + inner.cost() / 10,
                    () -> wording(syntax, variant, inner)));
          }
        }
      }
    }
    return edits;
  }

  private static Slip wording(Syntax quantity, Syntax variant, Edit inner) {
    return inner.cost() > 0
        ? inner.slip().get().prefixed("in " + quote(quantity) + ", ")
        : Slip.at(quantity, "what is printed is " + quote(variant) + ", not " + quote(quantity));
  }

  private static List<Edit> inside(Site quantity, Workbench bench) {
    List<Edit> edits = new ArrayList<>();
    Deque<Site> pending = new ArrayDeque<>(List.of(quantity));
    while (!pending.isEmpty()) {
      Site site = pending.remove();
      site.syntax().parts().forEach(part -> pending.add(site.part(part)));
      if (site.syntax() instanceof Syntax.Derived indexed) {
        edits.addAll(otherIndices(site, indexed, bench.leaves().model()));
      } else if (isVariable(site)) {
        bench
            .atoms()
            .symbols(site)
            .forEach(
                symbol ->
                    edits.add(
                        new Edit(site, symbol, 0, () -> Edits.printedFor(site.syntax(), symbol))));
      } else if (site.parent() != null && !(site.syntax() instanceof Syntax.Listing)) {
        edits.addAll(Edits.at(site, bench.atoms()));
      }
    }
    return edits.stream().sorted(Comparator.comparingDouble(Edit::cost)).limit(MOST).toList();
  }

  private static boolean isVariable(Site site) {
    Syntax parent = site.parent();
    boolean derivative =
        (parent instanceof Syntax.Apply call && call.function().equals("diff"))
            || (parent instanceof Syntax.Derived quantity && quantity.is(Quantity.ELASTICITY));
    return derivative && parent != null && parent.parts().get(0) != site.syntax();
  }

  private static List<Edit> otherIndices(Site site, Syntax.Derived quantity, Definition model) {
    List<List<Syntax.Name>> choices = new ArrayList<>();
    List<Syntax.Name> indices = quantity.indices();
    if (indices.size() == 2) {
      choices.add(List.of(indices.get(1), indices.get(0)));
    }
    for (int k = 0; k < indices.size(); k++) {
      boolean state = model.stateSymbols().contains(Exprs.symbol(indices.get(k).name()));
      for (Sym other :
          state
              ? model.stateSymbols()
              : model.controls().stream().map(Parameter::symbol).toList()) {
        List<Syntax.Name> changed = new ArrayList<>(indices);
        changed.set(k, Build.name(other.name()));
        choices.add(changed);
      }
    }
    return choices.stream()
        .map(
            choice ->
                new Syntax.Derived(quantity.name(), choice, quantity.arguments(), Layout.NOWHERE))
        .map(other -> new Edit(site, other, 0, () -> Edits.printedFor(quantity, other)))
        .toList();
  }
}
