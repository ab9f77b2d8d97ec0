package org.episym.report.internal.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.episym.core.Diagnostic;
import org.episym.core.InputException;
import org.episym.core.internal.paper.Paper;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.system.PrintedSystem;
import org.episym.manuscript.internal.audit.Audited;
import org.episym.manuscript.internal.audit.Checked;
import org.episym.manuscript.internal.meaning.Result;
import org.episym.report.Outcome;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.findings.Finding;
import org.episym.report.internal.findings.Summary;
import org.episym.verify.Verdict;

/**
 * What every form of an audit shows.
 *
 * @param folder what all of the paper's file names start with, and places leave out
 * @param tidy false if the audit was cut short, when no time is left to tidy formulas
 */
record Sheet(Audited audited, List<Diagnostic> remarks, String folder, boolean tidy) {
  /** With a number, only the claims about that system are kept. */
  static Sheet of(Audited all, OptionalInt system, List<Diagnostic> remarks, boolean tidy) {
    Paper paper = all.systems().paper();
    String folder =
        Finding.folder(
            Stream.concat(Stream.of(paper.root().all()), paper.places().values().stream()));
    return new Sheet(system.isEmpty() ? all : about(all, system.getAsInt()), remarks, folder, tidy);
  }

  private static Audited about(Audited all, int system) {
    return new Audited(
        all.systems(),
        about(all.claims(), system),
        all.findings().stream()
            .map(slip -> new Audited.Finding(about(slip.claims(), system), slip.dependants()))
            .filter(slip -> !slip.claims().isEmpty())
            .toList(),
        all.skipped(),
        all.warnings());
  }

  private static List<Checked> about(List<Checked> claims, int system) {
    return claims.stream().filter(claim -> claim.system() == system).toList();
  }

  Paper paper() {
    return audited.systems().paper();
  }

  List<PrintedSystem> systems() {
    return audited.systems().all();
  }

  String name() {
    return paper().root().name().substring(folder.length());
  }

  String place(Span span) {
    return Finding.place(span, folder);
  }

  Finding finding(Checked claim) {
    return new Finding(
        claim.model(), claim.review(), label(claim.origin()), claim.origin().span(), folder, tidy);
  }

  List<Finding> findings() {
    return audited.claims().stream().map(this::finding).toList();
  }

  List<Checked> having(Verdict verdict) {
    return audited.claims().stream().filter(claim -> claim.verdict() == verdict).toList();
  }

  /** The paper's number for a result, if it has one, and what the result is about. */
  static String label(Result.Origin origin) {
    return origin.label().isEmpty() ? origin.subject() : origin.label() + ", " + origin.subject();
  }

  /** An undecided result is not counted as checked. */
  int checked() {
    return audited.claims().size() - having(Verdict.UNDECIDED).size();
  }

  Outcome outcome() {
    return Summary.outcome(findings()).or(checked() == 0 ? Outcome.UNDECIDED : Outcome.DONE);
  }

  /** Such as "Checked 41 of 47 results: 3 refuted, 38 confirmed; 6 left out." */
  Phrase summary() {
    int results = audited.claims().size() + audited.skipped().size();
    return Phrase.of(
        "Checked " + checked() + " of " + Summary.counted(results, "result"),
        audited.claims().isEmpty() ? "" : ": ",
        Summary.counts(findings()),
        audited.skipped().isEmpty() ? "" : "; " + audited.skipped().size() + " left out",
        tidy ? "." : ". The audit was cut short, so the paper may have more.");
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Stream.concat(remarks.stream(), audited.warnings().stream())
        .forEach(warning -> warnings.add(warning.toString()));
    nothingChecked().ifPresent(warnings::add);
    return warnings;
  }

  /** Silence is no pass, so an empty audit says why it is empty. */
  private Optional<String> nothingChecked() {
    if (checked() > 0 || !tidy) {
      return Optional.empty();
    }
    try {
      audited.systems().main();
      return Optional.of(
          "nothing was checked: "
              + (audited.claims().isEmpty() && audited.skipped().isEmpty()
                  ? "no result about the model was recognised"
                  : "no result could be decided"));
    } catch (InputException e) {
      return Optional.of(
          "nothing was checked, since no system was read; `--model` can supply one\n  "
              + e.diagnostics().get(0));
    }
  }
}
