package org.episym.cli.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.episym.cli.internal.document.Block;
import org.episym.cli.internal.document.Document;
import org.episym.cli.internal.document.Phrase;
import org.episym.cli.internal.document.Tone;
import org.episym.core.internal.syntax.Statement;
import org.episym.verify.Verdict;
import org.episym.verify.internal.check.Evidence;

/** The refuted claims grouped by cause, then the undecided ones, then those that hold. */
public final class FindingsSection {
  private FindingsSection() {}

  public static void write(List<Finding> findings, Document out) {
    List<Finding> refuted = having(findings, Verdict.REFUTED);
    if (!refuted.isEmpty()) {
      out.heading("Refuted");
      byCause(refuted).forEach(group -> writeGroup(group, out));
    }
    List<Finding> undecided = having(findings, Verdict.UNDECIDED);
    if (!undecided.isEmpty()) {
      out.heading("Undecided");
      writeTables(undecided, "reason", out);
    }
    List<Finding> holding = having(findings, Verdict.CONFIRMED, Verdict.SUPPORTED);
    if (!holding.isEmpty()) {
      out.heading("What holds");
      writeTables(holding, "method", out);
    }
  }

  private static List<Finding> having(List<Finding> findings, Verdict... verdicts) {
    return findings.stream()
        .filter(finding -> List.of(verdicts).contains(finding.verdict()))
        .toList();
  }

  private static Collection<List<Finding>> byCause(List<Finding> refuted) {
    Map<String, List<Finding>> groups = new LinkedHashMap<>();
    for (Finding finding : refuted) {
      String key = finding.cause().orElse(String.valueOf(groups.size()));
      groups.computeIfAbsent(key, first -> new ArrayList<>()).add(finding);
    }
    return groups.values();
  }

  private static void writeGroup(List<Finding> group, Document out) {
    if (group.size() == 1) {
      out.block(Refutation.card(group.get(0)));
      return;
    }
    Document body = new Document();
    List<Finding> numbers =
        group.stream().filter(finding -> numberRow(finding).isPresent()).toList();
    if (numbers.size() > 1) {
      body.table(
          List.of("verdict", "claim", "line", "printed", "derived"),
          numbers.stream().flatMap(finding -> numberRow(finding).stream()).toList());
    }
    group.stream()
        .filter(finding -> numbers.size() <= 1 || !numbers.contains(finding))
        .forEach(finding -> body.block(Refutation.card(finding)));
    Phrase cause = Refutation.sentence(group.get(0).cause().orElseThrow());
    out.block(
        new Block.Card(
            Tone.BAD, group.size() + " claims, one cause", cause, body.content().blocks()));
  }

  /** A claim about one printed number needs no more than a row. */
  private static Optional<List<Object>> numberRow(Finding finding) {
    List<Evidence> evidence = finding.judgement().evidence();
    if (finding.claim().statement() instanceof Statement.Approximation
        && finding.claim().caveat().isEmpty()
        && evidence.size() == 1
        && evidence.get(0) instanceof Evidence.Difference difference) {
      List<Phrase> values = Digits.decimals(difference.printedValue(), difference.derivedValue());
      return Optional.of(
          List.of(
              verdict(finding),
              finding.claim().label(),
              Refutation.shortPlace(finding),
              values.get(0),
              values.get(1)));
    }
    return Optional.empty();
  }

  private static void writeTables(List<Finding> findings, String lastColumn, Document out) {
    Map<Path, List<List<Object>>> byFile = new LinkedHashMap<>();
    for (Finding finding : findings) {
      Phrase caveat =
          Refutation.caveat(finding).map(note -> Phrase.of(". ", note)).orElse(Phrase.EMPTY);
      Phrase method = Phrase.toned(Tone.QUIET, Phrase.message(finding.judgement().method()));
      byFile
          .computeIfAbsent(finding.file().path(), first -> new ArrayList<>())
          .add(List.of(verdict(finding), finding.claim().label(), Phrase.of(method, caveat)));
    }
    byFile.forEach(
        (path, rows) -> {
          if (!path.toString().equals("-")) {
            out.paragraph(Phrase.toned(Tone.STRONG, path.toString()));
          }
          out.table(List.of("verdict", "claim", lastColumn), rows);
        });
  }

  private static Phrase verdict(Finding finding) {
    return Phrase.toned(Summary.tone(finding.verdict()), finding.verdict().toString());
  }
}
