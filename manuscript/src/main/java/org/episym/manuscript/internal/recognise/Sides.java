package org.episym.manuscript.internal.recognise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.episym.core.InputException;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Trees;
import org.episym.manuscript.internal.meaning.Desk;

/** What recognisers ask of a line's sides. */
final class Sides {
  private Sides() {}

  /** Whether a side only names the method, as rho(FV^-1) and a sum over all indices do. */
  static boolean namesMethod(Side side) {
    return side.has("\\sum", "\\int", "\\spectral_radius", "\\dots", "\\ldots", "\\cdots")
        || side.spelling()
            .matches("(?s)\\\\(rho|varrho|sigma)[(\\[].*[FKGMT].*|\\\\max.*\\\\lambda.*");
  }

  /** The formulas that a line's head is said to equal. */
  static List<Syntax> formulas(Line line, Desk desk) {
    return line.equalSides().stream()
        .filter(side -> !namesMethod(side) && side.number().isEmpty())
        .flatMap(side -> desk.formula(side).stream())
        .toList();
  }

  /** Records that a line is left out, if one of its sides cannot be read. */
  static void skipIfUnread(Line line, Desk desk, String subject) {
    for (Side side : line.sides()) {
      try {
        if (!namesMethod(side)) {
          side.read(desk.study().notation());
        }
      } catch (InputException e) {
        desk.skip(line, subject, "it cannot be read: " + e.diagnostics().get(0).message());
        return;
      }
    }
  }

  /** The rows of the first matrix that is written out in a formula; none if there is none. */
  static List<Syntax> rows(Syntax formula) {
    return Trees.parts(formula).stream()
        .filter(
            part -> part instanceof Syntax.Listing && part.parts().get(0) instanceof Syntax.Listing)
        .findFirst()
        .map(Syntax::parts)
        .orElse(List.of());
  }

  /** The order of the square matrix in a formula; 0 if it holds none. */
  static int squareSize(Syntax formula) {
    List<Syntax> rows = rows(formula);
    return rows.stream().allMatch(row -> row.parts().size() == rows.size()) ? rows.size() : 0;
  }

  /** A tuple, a row or a column, as a plain list. */
  static Optional<Syntax.Listing> list(Syntax formula) {
    if (!(formula.bare() instanceof Syntax.Listing listing)) {
      return Optional.empty();
    }
    List<Syntax> items = new ArrayList<>();
    listing
        .items()
        .forEach(
            item -> items.addAll(item instanceof Syntax.Listing ? item.parts() : List.of(item)));
    return listing.items().size() == 1 || items.size() == listing.items().size()
        ? Optional.of(new Syntax.Listing(items, listing.span()))
        : Optional.empty();
  }

  static String listOf(List<String> names, Function<String, String> entry) {
    return names.stream().map(entry).collect(Collectors.joining(", ", "[", "]"));
  }

  /** Whether two numbers agree as far as doubles can tell. */
  static boolean agree(double one, double other) {
    return Math.abs(one - other) <= 1e-9 * Math.max(Math.abs(one), Math.abs(other));
  }
}
