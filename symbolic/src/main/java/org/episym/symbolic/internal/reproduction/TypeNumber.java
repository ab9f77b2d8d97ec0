package org.episym.symbolic.internal.reproduction;

import java.util.List;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.model.Scope;
import org.episym.core.internal.work.Underivable;

/**
 * The type reproduction number of Roberts and Heesterbeek (2003): the new infections of these types
 * that one causes, directly or through any chain of the other types.
 *
 * @param others the reproduction number of the other types alone; the number means something only
 *     while this is less than 1
 */
public record TypeNumber(List<Sym> types, Expr value, Expr others) {
  /** Moves the other types' new infections from F into V. */
  public static TypeNumber of(Invasion invasion, List<Sym> types) {
    List<Sym> infected = invasion.infected();
    Matrix f = invasion.reproduction().f();
    Matrix v = invasion.reproduction().v();
    for (Sym type : types) {
      if (!infected.contains(type)
          || f.row(infected.indexOf(type)).stream().allMatch(Expr::isZero)) {
        throw new Underivable("`" + type + "` receives no new infections, so it is no type");
      }
    }
    int size = infected.size();
    Matrix own =
        Matrix.of(size, size, (i, j) -> types.contains(infected.get(i)) ? f.get(i, j) : Exprs.ZERO);
    Matrix rest =
        Matrix.of(size, size, (i, j) -> types.contains(infected.get(i)) ? Exprs.ZERO : f.get(i, j));
    Matrix through = Matrix.of(size, size, (i, j) -> v.get(i, j).minus(rest.get(i, j)));
    Scope scope = invasion.definition().scope();
    return new TypeNumber(
        List.copyOf(types),
        Block.largest(Block.all(infected, own, through, scope)),
        Block.largest(Block.all(infected, rest, v, scope)));
  }
}
