package org.episym.verify.internal.claim;

import java.util.List;
import java.util.Optional;
import org.episym.core.internal.syntax.Statement;
import org.episym.core.internal.syntax.Syntax;

/** The side of a comparison that the toolkit derives, and the side that the author printed. */
public record Sides(Syntax derived, Syntax printed, boolean swapped) {
  /** The left side is the derived one, unless the right side has the better claim to be. */
  public static Sides of(Syntax left, Syntax right) {
    boolean swap = rank(right) > rank(left);
    return swap ? new Sides(right, left, true) : new Sides(left, right, false);
  }

  /** The sides of a statement, or of its conclusion, if that is one comparison. */
  public static Optional<Sides> of(Statement statement) {
    if (statement instanceof Statement.Logic logic
        && logic.connective() == Statement.Connective.IF) {
      return of(logic.left());
    } else if (statement instanceof Statement.Comparison comparison) {
      return Optional.of(of(comparison.left(), comparison.right()));
    } else if (statement instanceof Statement.Approximation approximation) {
      return Optional.of(of(approximation.left(), approximation.right()));
    }
    return Optional.empty();
  }

  private static int rank(Syntax side) {
    Syntax bare = side.bare();
    if (bare instanceof Syntax.Derived) {
      return 3;
    } else if (bare instanceof Syntax.Apply apply
        && List.of("diff", "limit", "count").contains(apply.function())) {
      return 3;
    }
    return isNumber(bare) ? 0 : 1;
  }

  /** Whether it is a printed number or a list of them, rather than a calculation. */
  private static boolean isNumber(Syntax side) {
    return side instanceof Syntax.Listing listing
        ? listing.items().stream().allMatch(Sides::isNumber)
        : LastDigit.of(side).isPresent();
  }
}
