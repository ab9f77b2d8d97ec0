package org.episym.symbolic.internal.elimination;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.number.Real;

/**
 * Solutions at given values.
 *
 * @param complete whether there is certainly no other
 */
public record Solutions(List<Map<Sym, Real>> points, boolean complete) {
  public static final Solutions NONE = new Solutions(List.of(), true);

  public Solutions and(Solutions other) {
    return new Solutions(
        Stream.concat(points.stream(), other.points.stream()).toList(), complete && other.complete);
  }
}
