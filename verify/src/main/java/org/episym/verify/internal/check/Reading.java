package org.episym.verify.internal.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Function;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.number.Evaluator;
import org.episym.symbolic.internal.proof.Fact;
import org.episym.symbolic.internal.proof.Fact.Sign;
import org.episym.verify.internal.claim.Proposition;
import org.episym.verify.internal.claim.Proposition.All;
import org.episym.verify.internal.claim.Proposition.Any;
import org.episym.verify.internal.claim.Proposition.Attracts;
import org.episym.verify.internal.claim.Proposition.Compare;
import org.episym.verify.internal.claim.Proposition.Conditional;
import org.episym.verify.internal.claim.Proposition.Equal;
import org.episym.verify.internal.claim.Proposition.Near;
import org.episym.verify.internal.claim.Proposition.NearSpectrum;
import org.episym.verify.internal.claim.Proposition.Not;
import org.episym.verify.internal.claim.Proposition.Pair;
import org.episym.verify.internal.claim.Proposition.Stability;

/** The truth of propositions at one point, with the evidence for it. For one thread. */
final class Reading {
  private final Evaluator evaluator;
  private final java.util.function.Function<Attracts, Optional<String>> escape;
  private final Map<Attracts, Optional<String>> escapes = new HashMap<>();
  private final Map<Matrix, Eigenvalues> spectra = new HashMap<>();

  /** {@code escape} describes a solution that a point does not attract, if it finds one. */
  Reading(Evaluator evaluator, java.util.function.Function<Attracts, Optional<String>> escape) {
    this.evaluator = evaluator;
    this.escape = escape;
  }

  Truth of(Proposition claim) {
    if (claim instanceof Not not) {
      return of(not.operand()).not();
    } else if (claim instanceof All all) {
      return all.parts().stream().map(this::of).reduce(Truth.TRUE, Truth::and);
    } else if (claim instanceof Any any) {
      return any.parts().stream().map(this::of).reduce(Truth.FALSE, Truth::or);
    } else if (claim instanceof Conditional conditional) {
      Truth condition = of(conditional.condition());
      return condition == Truth.FALSE
          ? Truth.TRUE
          : condition.not().or(of(conditional.conclusion()));
    } else if (claim instanceof Compare compare) {
      Fact fact = compare.fact();
      return sign(fact.expr(), sign -> sign > 0 || (sign == 0 && fact.sign() == Sign.NON_NEGATIVE));
    } else if (claim instanceof Equal equal) {
      return equal.pairs().stream().map(this::equal).reduce(Truth.TRUE, Truth::and);
    } else if (claim instanceof Near near) {
      Expr distance = Exprs.call(Function.ABS, near.pair().gap());
      return near.tolerance()
          .map(tolerance -> sign(tolerance.minus(distance), sign -> sign >= 0))
          .orElseGet(() -> equal(near.pair()).or(Truth.UNKNOWN));
    } else if (claim instanceof NearSpectrum spectrum) {
      return eigenvalues(spectrum.matrix()).match(spectrum.targets());
    } else if (claim instanceof Stability stability) {
      return eigenvalues(stability.jacobian()).are(stability.stable());
    } else if (claim instanceof Attracts attracts) {
      return escapes.computeIfAbsent(attracts, escape).isPresent() ? Truth.FALSE : Truth.UNKNOWN;
    }
    throw new IllegalStateException("not simplified: " + claim.getClass().getSimpleName());
  }

  /** What makes the proposition as true or as false as it is. */
  List<Evidence> evidence(Proposition claim, boolean condition) {
    Truth truth = of(claim);
    if (claim instanceof Not not) {
      return evidence(not.operand(), condition);
    } else if (claim instanceof All || claim instanceof Any) {
      List<Proposition> parts = claim instanceof All all ? all.parts() : ((Any) claim).parts();
      return parts.stream()
          .filter(part -> of(part) == truth)
          .flatMap(part -> evidence(part, condition).stream())
          .toList();
    } else if (claim instanceof Conditional conditional) {
      return Stream.concat(
              evidence(conditional.conclusion(), condition).stream(),
              evidence(conditional.condition(), true).stream())
          .toList();
    } else if (claim instanceof Compare compare) {
      return List.of(difference(compare.pair(), condition));
    } else if (claim instanceof Equal equal) {
      return equal.pairs().stream()
          .filter(pair -> equal(pair) == truth)
          .map(pair -> difference(pair, condition))
          .toList();
    } else if (claim instanceof Near near) {
      return List.of(difference(near.pair(), condition));
    } else if (claim instanceof Attracts attracts) {
      return escapes.computeIfAbsent(attracts, escape).stream()
          .<Evidence>map(text -> new Evidence.Remark(text, condition))
          .toList();
    }
    Matrix matrix =
        claim instanceof Stability stability
            ? stability.jacobian()
            : ((NearSpectrum) claim).matrix();
    return List.of(new Evidence.Remark("the eigenvalues are " + eigenvalues(matrix), condition));
  }

  private Evidence difference(Pair pair, boolean condition) {
    return new Evidence.Difference(
        pair.label(),
        pair.derived(),
        pair.printed(),
        evaluator.value(pair.derived()),
        evaluator.value(pair.printed()),
        condition);
  }

  private Eigenvalues eigenvalues(Matrix matrix) {
    return spectra.computeIfAbsent(matrix, key -> new Eigenvalues(key, evaluator));
  }

  private Truth equal(Pair pair) {
    return sign(pair.gap(), sign -> sign == 0);
  }

  private Truth sign(Expr expr, IntPredicate wanted) {
    OptionalInt sign = evaluator.value(expr).sign();
    return sign.isPresent() ? Truth.of(wanted.test(sign.getAsInt())) : Truth.UNKNOWN;
  }
}
