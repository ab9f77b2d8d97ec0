package org.episym.verify.internal.crosscheck;

import java.util.List;
import java.util.stream.Stream;
import org.episym.core.internal.syntax.Quantity;
import org.episym.core.internal.work.Obstacle;

/** What came of repeating derivations by a route that shares no algebra with the first. */
public sealed interface SecondRoute {
  /** Both routes gave the same for each of these. */
  record Agreed(List<Quantity> quantities) implements SecondRoute {}

  /** They gave different results, which is a fault of this program. */
  record Disagreed(Quantity quantity, String detail) implements SecondRoute {
    public Obstacle obstacle() {
      return new Obstacle(
          Obstacle.Kind.FAULT,
          "two routes to "
              + quantity
              + " disagree, which is a fault of episym; please report it: "
              + detail);
    }
  }

  /** Nothing was compared, so nothing is known. */
  record NotRun(String reason) implements SecondRoute {}

  /** The state of two checks together, which is agreement only if both agreed. */
  default SecondRoute and(SecondRoute other) {
    if (this instanceof Agreed first && other instanceof Agreed second) {
      return new Agreed(
          Stream.concat(first.quantities.stream(), second.quantities.stream()).distinct().toList());
    }
    return this instanceof Agreed || (this instanceof NotRun && other instanceof Disagreed)
        ? other
        : this;
  }
}
