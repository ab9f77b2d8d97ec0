package org.episym.cli.internal.verify;

import java.util.ArrayList;
import java.util.List;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.document.Inline;
import org.episym.cli.internal.document.Phrase;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Statement;
import org.episym.verify.internal.check.Evidence;

/** The point at which a claim fails, and what is seen there. */
final class Counterexample {
  private Counterexample() {}

  /** An identity's two sides are called printed and derived; any other's are spelt out. */
  static void write(Finding finding, boolean identity, Document out) {
    Phrase point = point(finding);
    List<Evidence> evidence = finding.judgement().evidence();
    if (identity
        && evidence.size() == 1
        && evidence.get(0) instanceof Evidence.Difference difference) {
      out.paragraph(point, ", ", observation(finding, difference, true), ".");
    } else if (evidence.isEmpty()) {
      out.paragraph(point, ", it fails.");
    } else {
      out.paragraph(point, ":");
      out.list(evidence.stream().map(item -> observation(finding, item, identity)).toList());
    }
  }

  private static Phrase point(Finding finding) {
    boolean atValues = isAtValues(finding.claim());
    Values values = Values.of(finding.file().model());
    List<Phrase> settings = new ArrayList<>();
    finding
        .judgement()
        .point()
        .forEach(
            (symbol, value) -> {
              if (!atValues
                  || (values.definition(symbol).isEmpty() && symbol.kind() != Sym.Kind.INTERNAL)) {
                settings.add(setting(symbol, value));
              }
            });
    if (atValues) {
      return Phrase.of("At the file's values", settings.isEmpty() ? "" : ", where ", settings);
    }
    return settings.isEmpty() ? Phrase.of("Whatever the values") : Phrase.of("At ", settings);
  }

  private static Phrase setting(Sym symbol, Real value) {
    Inline.Notation number = Digits.of(value);
    return Phrase.math(
        Text.of(symbol) + " = " + number.text(), Latex.of(symbol) + " = " + number.latex());
  }

  private static boolean isAtValues(Claim claim) {
    return claim.givenValues() || approximates(claim.statement());
  }

  private static boolean approximates(Statement statement) {
    if (statement instanceof Statement.Logic logic) {
      return approximates(logic.left()) || approximates(logic.right());
    }
    return statement instanceof Statement.Not not
        ? approximates(not.operand())
        : statement instanceof Statement.Approximation;
  }

  private static Phrase observation(Finding finding, Evidence evidence, boolean identity) {
    String role = evidence.condition() ? "the condition is met: " : "";
    if (!(evidence instanceof Evidence.Difference difference)) {
      return Phrase.of(role, Phrase.message(((Evidence.Remark) evidence).text()));
    }
    List<Phrase> values =
        isAtValues(finding.claim())
            ? Digits.decimals(difference.printedValue(), difference.derivedValue())
            : Digits.apart(difference.printedValue(), difference.derivedValue());
    Phrase label =
        difference.label().isEmpty()
            ? Phrase.EMPTY
            : Phrase.of(Phrase.message(difference.label()), ": ");
    return identity
        ? Phrase.of(
            role,
            label,
            "the printed side is ",
            values.get(0),
            " and the derived one ",
            values.get(1))
        : Phrase.of(role, label, values.get(1), " against ", values.get(0));
  }
}
