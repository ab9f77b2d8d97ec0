package org.episym.verify;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.core.Formula;
import org.episym.core.Model;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.library.Bridge;
import org.episym.core.internal.model.Value;
import org.episym.core.internal.number.Real;
import org.episym.symbolic.internal.algebra.Tidy;
import org.episym.verify.internal.audit.Review;
import org.episym.verify.internal.crosscheck.SecondRoute;
import org.episym.verify.internal.diagnosis.Diagnosis;

/** A review, as library users see it. */
record ReviewedClaim(Model model, Review review) implements Finding {
  @Override
  public String label() {
    return review.judgement().claim().label();
  }

  @Override
  public int line() {
    return review.judgement().claim().span().line();
  }

  @Override
  public Verdict verdict() {
    return review.judgement().verdict();
  }

  @Override
  public String method() {
    return review.judgement().method();
  }

  @Override
  public List<Formula> derived() {
    List<Expr> entries =
        review
            .judgement()
            .derived()
            .filter(value -> !(value instanceof Value.Spectrum))
            .map(Value::entries)
            .orElse(List.of());
    return Bridge.formulas(
        model, Bridge.bounded(model, () -> Tidy.all(entries, Bridge.definition(model))));
  }

  @Override
  public Map<String, Double> counterexample() {
    Map<String, Double> values = new LinkedHashMap<>();
    if (verdict() == Verdict.REFUTED) {
      review
          .judgement()
          .point()
          .forEach((symbol, value) -> values.put(symbol.toString(), value.toDouble()));
    }
    return Collections.unmodifiableMap(values);
  }

  Map<String, Formula> exactPoint() {
    Map<Sym, Expr> values = new LinkedHashMap<>();
    review
        .judgement()
        .point()
        .forEach(
            (symbol, value) -> {
              if (verdict() == Verdict.REFUTED && value instanceof Real.Exact exact) {
                values.put(symbol, Exprs.number(exact.value()));
              }
            });
    return Bridge.formulas(model, values);
  }

  CrossCheck crossCheck() {
    SecondRoute route = review.secondRoute();
    if (route instanceof SecondRoute.Agreed agreed) {
      return new CrossCheck(
          CrossCheck.Status.AGREED, agreed.quantities().stream().map(String::valueOf).toList(), "");
    } else if (route instanceof SecondRoute.Disagreed disagreed) {
      return new CrossCheck(
          CrossCheck.Status.DISAGREED,
          List.of(disagreed.quantity().toString()),
          disagreed.detail());
    }
    return new CrossCheck(
        CrossCheck.Status.NOT_RUN, List.of(), ((SecondRoute.NotRun) route).reason());
  }

  @Override
  public List<String> diagnosis() {
    return review.diagnoses().stream().map(Diagnosis::message).toList();
  }

  @Override
  public Optional<String> fix() {
    return review.diagnoses().stream().flatMap(diagnosis -> diagnosis.fix().stream()).findFirst();
  }

  @Override
  public String toString() {
    return label()
        + ": "
        + verdict()
        + " ("
        + String.join("; ", diagnosis().isEmpty() ? List.of(method()) : diagnosis())
        + ")";
  }
}
