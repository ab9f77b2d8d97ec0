package org.episym.verify;

import java.util.List;
import org.episym.core.DerivationException;
import org.episym.core.Formula;
import org.episym.core.InputException;
import org.episym.core.Model;
import org.episym.core.internal.library.Bridge;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.work.Underivable;
import org.episym.symbolic.internal.Derivations;
import org.episym.symbolic.internal.algebra.Tidy;
import org.episym.verify.internal.audit.Audit;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.query.Answer;
import org.episym.verify.internal.query.Queries;

/** Any expression of the model language, {@code @} quantities, "at" and "with" included. */
public final class Derived {
  private Derived() {}

  /**
   * Derives one formula.
   *
   * @param model the model
   * @param expression such as {@code "@elasticity(@R0, beta) with gamma = 0"}
   * @return its formula
   * @throws InputException if it is no valid expression, or is a list or a matrix
   * @throws DerivationException if it cannot be derived, or has no closed form
   */
  public static Formula formula(Model model, String expression) {
    List<Formula> entries = formulas(model, expression);
    if (entries.size() != 1) {
      throw BadInput.at(
          new Source("<expression>", expression).all(),
          "this has " + entries.size() + " entries",
          "Use Derived.formulas.");
    }
    return entries.get(0);
  }

  /**
   * Derives a list, a point or a matrix.
   *
   * @param model the model
   * @param expression such as {@code "@J at @dfe"}
   * @return its entries, by rows
   * @throws InputException if it is no valid expression
   * @throws DerivationException if it cannot be derived, or has no closed form
   */
  public static List<Formula> formulas(Model model, String expression) {
    return Bridge.formulas(
        model,
        Bridge.bounded(
            model,
            () -> {
              Answer answer = answer(model, expression);
              if (!answer.closedForm()) {
                throw new Underivable("it has no closed form; Derived.numbers gives its value");
              }
              return Tidy.all(answer.formula().entries(), Bridge.definition(model));
            }));
  }

  /**
   * Evaluates an expression at the model's values, also where it has no formula.
   *
   * @param model the model
   * @param expression such as {@code "@endemic[I]"} or {@code "@objective"}
   * @return its entries by rows, and again for each further endemic equilibrium or fold
   * @throws InputException if it is no valid expression
   * @throws DerivationException if a value is missing, or an entry is not a real number
   */
  public static List<Double> numbers(Model model, String expression) {
    return Bridge.bounded(
        model,
        () -> {
          Answer answer = answer(model, expression);
          if (answer.numbers().isEmpty()) {
            throw new Underivable(String.join("; ", answer.warnings()));
          } else if (answer.numbers().stream()
              .flatMap(List::stream)
              .anyMatch(number -> number.getImaginary() != 0)) {
            throw new Underivable("an entry is not a real number");
          }
          return answer.numbers().stream()
              .flatMap(List::stream)
              .map(number -> number.getReal())
              .toList();
        });
  }

  private static Answer answer(Model model, String expression) {
    return Queries.evaluate(
        subject(model), ModelReader.query(Bridge.definition(model), expression));
  }

  static Subject subject(Model model) {
    return new Subject(derivations(model), Audit.DEFAULT_SEED);
  }

  static Derivations derivations(Model model) {
    return Bridge.shared(model, Derivations.class, Derivations::of);
  }
}
