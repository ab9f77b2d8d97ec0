package org.episym.cli.internal.verify;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.episym.cli.internal.document.Block;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.document.Phrase;
import org.episym.cli.internal.document.Tone;
import org.episym.cli.internal.document.Version;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.model.Value.Scalar;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.print.Numbers;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Statement;
import org.episym.core.internal.syntax.Syntax;
import org.episym.verify.internal.check.Evidence;
import org.episym.verify.internal.claim.Sides;

/** One refuted claim: what was printed, what is derived, the slip, and the counterexample. */
final class Refutation {
  private static final int MOST_PARTS = 12;
  private static final int MOST_LEAVES = 400;
  private static final int LONGEST_REPAIR = 240;
  private static final Set<Statement.Relation> IDENTITIES =
      EnumSet.of(Statement.Relation.EQUAL, Statement.Relation.PROPORTIONAL);

  private final Finding finding;
  private final Claim claim;
  private final Document body = new Document();
  private final List<Evidence.Difference> differences;

  private Refutation(Finding finding) {
    this.finding = finding;
    this.claim = finding.claim();
    this.differences =
        finding.judgement().evidence().stream()
            .filter(Evidence.Difference.class::isInstance)
            .map(Evidence.Difference.class::cast)
            .toList();
  }

  static Block card(Finding finding) {
    Refutation refutation = new Refutation(finding);
    refutation.write();
    Phrase title =
        Phrase.of(
            finding.claim().label(),
            " ",
            Phrase.toned(Tone.QUIET, "(" + shortPlace(finding) + ")"));
    return new Block.Card(Tone.BAD, "refuted", title, refutation.body.content().blocks());
  }

  static String shortPlace(Finding finding) {
    return finding.place().replaceAll(".*[/\\\\]", "");
  }

  static Optional<Phrase> caveat(Finding finding) {
    return finding
        .claim()
        .caveat()
        .map(reason -> Phrase.toned(Tone.DOUBTFUL, "Uncertain reading: " + reason));
  }

  static Phrase sentence(String text) {
    boolean word = text.matches("(?s)(?:a|[a-z]{2,}) .*");
    return Phrase.message(
        StringUtils.stripEnd(word ? StringUtils.capitalize(text) : text, ".") + ".");
  }

  private void write() {
    caveat(finding).ifPresent(body::paragraph);
    Optional<Sides> sides = Sides.of(claim.statement()).filter(both -> isIdentity());
    if (sides.isPresent()) {
      writeSides(sides.get());
    } else {
      writeStatement();
    }
    body.where();
    finding
        .review()
        .diagnoses()
        .forEach(
            diagnosis -> body.paragraph(Phrase.toned(Tone.STRONG, sentence(diagnosis.message()))));
    Counterexample.write(finding, sides.isPresent(), body);
  }

  private boolean isIdentity() {
    return claim.statement() instanceof Statement.Approximation
        || (claim.statement() instanceof Statement.Comparison comparison
            && IDENTITIES.contains(comparison.relation()));
  }

  private void writeStatement() {
    List<Version> versions =
        new ArrayList<>(withRepair(Version.of("claim", claim), repairedClaim()));
    Sides.of(claim.statement())
        .filter(sides -> sides.derived().bare() instanceof Syntax.Derived)
        .ifPresent(sides -> derived(Text.of(sides.derived())).ifPresent(versions::add));
    body.block(new Block.Versions(versions));
  }

  private void writeSides(Sides sides) {
    List<Version> versions = new ArrayList<>();
    versions.add(Version.of("quantity", sides.derived(), claim.clauses()));
    boolean scalar = finding.judgement().derived().orElse(null) instanceof Scalar;
    if (scalar || claim.statement() instanceof Statement.Approximation) {
      versions.addAll(formulas(sides));
      body.block(new Block.Versions(versions));
    } else {
      body.block(new Block.Versions(versions));
      writeEntries();
    }
    if (correctedSide(sides).isEmpty() || !scalar) {
      repairedClaim()
          .filter(
              repair ->
                  repair.text().source().length() <= LONGEST_REPAIR
                      && !(claim.statement() instanceof Statement.Approximation
                          && correctedSide(sides).isPresent()))
          .ifPresent(
              repair ->
                  body.block(new Block.Versions(List.of(repair.against(Version.of("", claim))))));
    }
  }

  private List<Version> formulas(Sides sides) {
    Version printed = Version.of("printed", sides.printed());
    Optional<Version> corrected = correctedSide(sides);
    Optional<Version> derived = derived("derived");
    if (corrected.isEmpty()) {
      return withRepair(printed, derived);
    }
    List<Version> versions = new ArrayList<>(withRepair(printed, corrected));
    derived
        .filter(version -> !version.text().equals(corrected.get().text()))
        .ifPresent(versions::add);
    return versions;
  }

  private static List<Version> withRepair(Version printed, Optional<Version> repair) {
    return repair
        .map(other -> List.of(printed.against(other), other.against(printed)))
        .orElse(List.of(printed));
  }

  private Optional<Version> repairedClaim() {
    return finding.repaired().map(repair -> Version.of("corrected", repair));
  }

  /** The printed side as repaired, if the repair changes nothing else. */
  private Optional<Version> correctedSide(Sides sides) {
    return finding
        .repaired()
        .filter(repair -> Text.of(repair.clauses()).equals(Text.of(claim.clauses())))
        .flatMap(repair -> Sides.of(repair.statement()))
        .filter(repair -> Text.of(repair.derived()).equals(Text.of(sides.derived())))
        .map(repair -> Version.of("corrected", repair.printed()));
  }

  /** For a claim about a number that is the number, and else the formula. */
  private Optional<Version> derived(String label) {
    if (claim.statement() instanceof Statement.Approximation) {
      List<Double> numbers = finding.judgement().numbers();
      return Optional.of(numbers)
          .filter(all -> all.size() == 1)
          .map(
              all ->
                  Version.of(label, Numbers.text(all.get(0)), List.of(Numbers.latex(all.get(0)))));
    }
    return finding
        .judgement()
        .derived()
        .filter(Scalar.class::isInstance)
        .flatMap(value -> finding.readable(value.entries()))
        .map(entries -> entries.get(0))
        .filter(expr -> Walk.printedSize(expr) <= MOST_LEAVES && !Text.of(expr).equals(label))
        .map(expr -> version(label, expr));
  }

  private Version version(String label, Expr expr) {
    body.explain(expr);
    return Version.of(label, Layout.of(expr));
  }

  private void writeEntries() {
    List<Evidence.Difference> shown =
        differences.subList(0, Math.min(differences.size(), MOST_PARTS));
    List<Expr> derived =
        finding
            .readable(shown.stream().map(Evidence.Difference::derived).toList())
            .orElse(List.of());
    for (int i = 0; i < derived.size(); i++) {
      body.paragraph(
          StringUtils.capitalize(
              StringUtils.defaultIfEmpty(shown.get(i).label(), "where they differ")),
          ":");
      Version printed = Version.of("printed", Layout.of(shown.get(i).printed()));
      body.block(
          new Block.Versions(withRepair(printed, Optional.of(version("derived", derived.get(i))))));
    }
    if (differences.size() > derived.size()) {
      body.paragraph(
          "The formulas of "
              + (differences.size() - derived.size())
              + " more entries are in the JSON output.");
    }
  }
}
