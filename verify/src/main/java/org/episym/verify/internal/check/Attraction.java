package org.episym.verify.internal.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.sign.Fact;
import org.episym.verify.internal.claim.Problem;
import org.episym.verify.internal.claim.Proposition.Attracts;

/** A claim of global stability. */
public record Attraction(Problem problem, Attracts claim) {
  public Optional<String> proof(List<Fact> given) {
    return escape(Map.of());
  }

  Optional<String> escape(Map<Sym, Real> values) {
    if (values.isEmpty()) {
      return Optional.empty();
    }
    throw new Underivable("global stability is not judged yet at " + values.keySet());
  }
}
