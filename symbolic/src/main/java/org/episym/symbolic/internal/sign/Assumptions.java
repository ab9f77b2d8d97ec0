package org.episym.symbolic.internal.sign;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.episym.core.InputException;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.syntax.Statement;
import org.episym.symbolic.internal.proof.Fact;

/** A file's {@code assume} lines as facts. */
public final class Assumptions {
  private Assumptions() {}

  /** Those that are comparisons, or conjunctions of them, with no derived quantity. */
  public static List<Fact> of(Definition model) {
    List<Fact> facts = new ArrayList<>();
    Elaborator elaborator = Elaborator.plain(model.scope());
    Deque<Statement> pending = new ArrayDeque<>(model.assumptions());
    while (!pending.isEmpty()) {
      Statement statement = pending.remove();
      if (statement instanceof Statement.Logic logic
          && logic.connective() == Statement.Connective.AND) {
        pending.addAll(List.of(logic.left(), logic.right()));
      } else if (statement instanceof Statement.Comparison comparison) {
        fact(comparison, elaborator).ifPresent(facts::add);
      }
    }
    return facts;
  }

  private static Optional<Fact> fact(Statement.Comparison comparison, Elaborator elaborator) {
    Expr gap;
    try {
      gap = elaborator.scalar(comparison.left()).minus(elaborator.scalar(comparison.right()));
    } catch (InputException e) {
      return Optional.empty();
    }
    return switch (comparison.relation()) {
      case GREATER -> Optional.of(new Fact(gap, Fact.Sign.POSITIVE));
      case AT_LEAST -> Optional.of(new Fact(gap, Fact.Sign.NON_NEGATIVE));
      case LESS -> Optional.of(new Fact(gap.negate(), Fact.Sign.POSITIVE));
      case AT_MOST -> Optional.of(new Fact(gap.negate(), Fact.Sign.NON_NEGATIVE));
      case EQUAL -> Optional.of(new Fact(gap, Fact.Sign.ZERO));
      default -> Optional.empty();
    };
  }
}
