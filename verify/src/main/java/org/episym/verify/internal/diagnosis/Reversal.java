package org.episym.verify.internal.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Statement;
import org.episym.core.internal.syntax.Statement.Relation;
import org.episym.verify.internal.claim.Problem;
import org.episym.verify.internal.claim.Proposition;
import org.episym.verify.internal.claim.Subject;

/** Sees whether an inequality would hold the other way round. */
final class Reversal {
  private static final int POINTS = 60;

  private Reversal() {}

  static Optional<Explanation> of(Claim claim, Subject subject, Fixes fixes) {
    Optional<Statement> reversed = reversed(claim.statement());
    if (reversed.isEmpty()) {
      return Optional.empty();
    }
    Problem problem =
        Problem.of(
            subject,
            new Claim(
                claim.label(),
                false,
                reversed.get(),
                claim.clauses(),
                claim.caveat(),
                claim.span()));
    if (!problem.proposition().atoms().stream().allMatch(Proposition.Compare.class::isInstance)) {
      return Optional.empty();
    }
    Points points = Points.of(problem, POINTS);
    return IntStream.range(0, points.count()).allMatch(k -> holds(problem.proposition(), points, k))
        ? fixes.saying(
            reversed.get(),
            Repair.saying(
                new Slip(
                    "the inequality is reversed",
                    List.of(conclusion(claim.statement()).span()),
                    "")))
        : Optional.empty();
  }

  private static Statement conclusion(Statement statement) {
    return statement instanceof Statement.Logic logic ? conclusion(logic.left()) : statement;
  }

  private static Optional<Statement> reversed(Statement statement) {
    if (statement instanceof Statement.Logic logic
        && List.of(Statement.Connective.IF, Statement.Connective.IFF)
            .contains(logic.connective())) {
      return reversed(logic.left())
          .map(left -> new Statement.Logic(logic.connective(), left, logic.right(), logic.span()));
    } else if (statement instanceof Statement.Comparison old) {
      List<Relation> ring =
          List.of(Relation.LESS, Relation.AT_MOST, Relation.GREATER, Relation.AT_LEAST);
      int index = ring.indexOf(old.relation());
      return index < 0
          ? Optional.empty()
          : Optional.of(
              new Statement.Comparison(
                  ring.get((index + 2) % 4), old.left(), old.right(), old.span()));
    }
    return Optional.empty();
  }

  private static boolean holds(Proposition claim, Points points, int k) {
    if (claim instanceof Proposition.All all) {
      return all.parts().stream().allMatch(part -> holds(part, points, k));
    } else if (claim instanceof Proposition.Any any) {
      return any.parts().stream().anyMatch(part -> holds(part, points, k));
    } else if (claim instanceof Proposition.Not not) {
      return !holds(not.operand(), points, k);
    } else if (claim instanceof Proposition.Conditional conditional) {
      return !holds(conditional.condition(), points, k)
          || holds(conditional.conclusion(), points, k);
    }
    return points.values(((Proposition.Compare) claim).fact().expr())[k] >= 0;
  }
}
