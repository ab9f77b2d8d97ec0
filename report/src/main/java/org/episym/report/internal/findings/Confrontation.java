package org.episym.report.internal.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Named;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Value.Scalar;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.print.Presented;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.print.Where;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Statement;
import org.episym.core.internal.syntax.Syntax;
import org.episym.report.internal.document.Block;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Inline;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.document.Version;
import org.episym.verify.internal.check.Evidence;
import org.episym.verify.internal.claim.Sides;

/** What a refuted claim prints, beside its correction and what is derived. */
final class Confrontation {
  private static final int MOST_ENTRIES = 12;
  private static final int MOST_LEAVES = 400;
  private static final int MOST_LEAVES_IN_LINE = 10;
  private static final int LONGEST_REPAIR = 240;

  private final Finding finding;
  private final Claim claim;
  private final Optional<Claim> repair;
  private final Document out;
  private final List<Version> versions = new ArrayList<>();
  private final List<Expr> shown = new ArrayList<>();

  Confrontation(Finding finding, Document out) {
    this.finding = finding;
    this.claim = finding.claim();
    this.repair = finding.repaired();
    this.out = out;
  }

  void write() {
    Optional<Sides> sides = finding.equated();
    if (sides.isEmpty()) {
      statement();
    } else if (finding.judgement().derived().orElse(null) instanceof Scalar) {
      quantity(sides.get());
      formulas(sides.get());
    } else {
      quantity(sides.get());
      entries(sides.get());
    }
    flush();
    abbreviations();
  }

  /**
   * Explains the names that the toolkit made up, and the file's short ones that the claim lacks.
   */
  private void abbreviations() {
    Set<String> typed = Set.copyOf(List.of(Text.of(claim).split("\\W+")));
    List<Phrase> brief = new ArrayList<>();
    List<Named> lengthy = new ArrayList<>();
    for (Named named : Where.of(shown)) {
      boolean own = finding.model().scope().declares(named.name());
      if (Walk.printedSize(named.body()) > MOST_LEAVES_IN_LINE) {
        lengthy.addAll(own ? List.of() : List.of(named));
      } else if (!own || !typed.contains(named.name())) {
        brief.add(
            Phrase.math(
                named.name() + " = " + Text.of(named.body()),
                Latex.of(named) + " = " + Latex.of(named.body())));
      }
    }
    if (!brief.isEmpty() || !lengthy.isEmpty()) {
      out.paragraph("where ", brief);
    }
    lengthy.forEach(
        named ->
            out.block(
                new Block.Equation(
                    Phrase.of(named), new Presented(named.body(), OptionalDouble.empty()))));
  }

  private void statement() {
    compare(Version.of("claim", claim), repair.map(fixed -> Version.of("corrected", fixed)));
    Sides.of(claim.statement())
        .filter(sides -> sides.derived().bare() instanceof Syntax.Derived)
        .ifPresent(sides -> derived(Text.of(sides.derived())).ifPresent(versions::add));
  }

  private void quantity(Sides sides) {
    versions.add(
        claim.statement() instanceof Statement.Logic
            ? Version.of("claim", claim)
            : Version.of("quantity", sides.derived().bare(), claim.clauses()));
  }

  private void formulas(Sides sides) {
    Optional<Version> corrected = correctedSide(sides);
    Optional<Version> derived = derived("derived");
    boolean number = claim.statement() instanceof Statement.Approximation && derived.isPresent();
    compare(
        Version.of("printed", spelt(sides.printed())),
        number ? derived : corrected.or(() -> derived));
    if (corrected.isEmpty()) {
      wholeRepair();
    } else if (!number) {
      derived
          .filter(version -> !version.text().equals(corrected.get().text()))
          .ifPresent(versions::add);
    }
  }

  /** A formula that the file has put under a name is shown itself. */
  private Syntax spelt(Syntax side) {
    Syntax definition =
        side.bare() instanceof Syntax.Name name
            ? finding.model().scope().abbreviations().get(name.name())
            : null;
    return (definition == null ? side : definition).bare();
  }

  /** The printed side as repaired, if the repair changes nothing else. */
  private Optional<Version> correctedSide(Sides sides) {
    return repair
        .filter(fixed -> Text.of(fixed.clauses()).equals(Text.of(claim.clauses())))
        .flatMap(fixed -> Sides.of(fixed.statement()))
        .filter(fixed -> Text.of(fixed.derived()).equals(Text.of(sides.derived())))
        .map(fixed -> Version.of("corrected", spelt(fixed.printed())));
  }

  private void wholeRepair() {
    repair
        .filter(fixed -> Text.of(fixed).length() <= LONGEST_REPAIR)
        .ifPresent(
            fixed -> versions.add(Version.of("holds as", fixed).against(Version.of("", claim))));
  }

  /** For a claim about a number that is the number, and else the formula. */
  private Optional<Version> derived(String label) {
    if (claim.statement() instanceof Statement.Approximation) {
      return finding.differences().stream()
          .findFirst()
          .map(difference -> number(label, difference));
    }
    return finding
        .judgement()
        .derived()
        .filter(Scalar.class::isInstance)
        .flatMap(value -> finding.readable(value.entries()))
        .map(entries -> entries.get(0))
        .filter(expr -> Walk.printedSize(expr) <= MOST_LEAVES && !Text.of(expr).equals(label))
        .filter(expr -> !(expr instanceof Sym symbol && symbol.kind() != Sym.Kind.PLAIN))
        .map(expr -> formula(label, expr));
  }

  private static Version number(String label, Evidence.Difference difference) {
    Inline.Notation number =
        Digits.decimals(difference.derivedValue(), difference.printedValue()).get(0);
    return Version.of(label, number.text(), List.of(number.latex()));
  }

  private Version formula(String label, Expr expr) {
    shown.add(expr);
    return Version.of(label, Layout.of(expr));
  }

  /** Of a list or a matrix of formulas only the wrong entries are shown. */
  private void entries(Sides sides) {
    List<Evidence.Difference> wrong = finding.differences();
    if (claim.statement() instanceof Statement.Approximation || wrong.isEmpty()) {
      compare(Version.of("printed", spelt(sides.printed())), correctedSide(sides));
      return;
    }
    List<Expr> derived =
        finding
            .readable(wrong.stream().limit(MOST_ENTRIES).map(Evidence.Difference::derived).toList())
            .orElse(List.of());
    for (int i = 0; i < derived.size(); i++) {
      flush();
      out.paragraph(
          Phrase.message(
              StringUtils.defaultIfEmpty(wrong.get(i).label(), "where they differ") + ":"));
      compare(
          Version.of("printed", Layout.of(wrong.get(i).printed())),
          Optional.of(formula("derived", derived.get(i))));
    }
    flush();
    if (wrong.size() > derived.size()) {
      out.paragraph(
          "The JSON output has the formulas of "
              + (wrong.size() - derived.size())
              + " more entries.");
    }
    wholeRepair();
  }

  private void compare(Version printed, Optional<Version> other) {
    versions.add(other.map(printed::against).orElse(printed));
    other.ifPresent(version -> versions.add(version.against(printed)));
  }

  private void flush() {
    if (!versions.isEmpty()) {
      out.block(new Block.Versions(List.copyOf(versions)));
      versions.clear();
    }
  }
}
