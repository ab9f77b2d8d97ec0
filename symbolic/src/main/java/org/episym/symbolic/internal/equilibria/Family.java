package org.episym.symbolic.internal.equilibria;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;

/**
 * Equilibria that have the same states at zero and share their formulas.
 *
 * @param parts how each other state is found, each from those before it
 * @param forces what each force of infection among the parts stands for
 * @param coordinates every state, in the parameters and in the unknowns that are kept by name
 * @param closedForms the formulas of those kept unknowns that have one
 * @param conditions where they all hold, the states that are not zero are positive
 */
public record Family(
    List<Sym> empty,
    List<Part> parts,
    Map<Sym, Expr> forces,
    Map<Sym, Expr> coordinates,
    Map<Sym, Expr> closedForms,
    List<Inequality> conditions) {

  /** How one state or force is found. */
  public sealed interface Part {
    Sym unknown();
  }

  /** By a formula. */
  public record Explicit(Sym unknown, Expr value) implements Part {}

  /** It may take any value. */
  public record Free(Sym unknown) implements Part {}

  /**
   * As a positive root of a polynomial, the constant term first.
   *
   * @param table the patterns of signs that could not be ruled out; none if they are too many
   */
  public record Root(Sym unknown, List<Expr> polynomial, List<Row> table) implements Part {
    /** Whether there is one positive root if the constant term is negative, and otherwise none. */
    public boolean isDecidedByConstant() {
      return !table.isEmpty()
          && table.stream()
              .allMatch(row -> row.roots.equals(List.of(row.signs.get(0) < 0 ? 1 : 0)));
    }
  }

  /**
   * A row of Descartes' table.
   *
   * @param side what the constant term's sign says of R0
   * @param roots the possible numbers of positive roots
   */
  public record Row(List<Integer> signs, Optional<Inequality> side, List<Integer> roots) {}
}
