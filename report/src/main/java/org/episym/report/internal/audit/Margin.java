package org.episym.report.internal.audit;

import java.util.ArrayList;
import java.util.List;
import org.episym.manuscript.internal.audit.Audited;
import org.episym.manuscript.internal.audit.Checked;
import org.episym.manuscript.internal.meaning.Result;
import org.episym.report.internal.document.Block;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Inline;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.document.Tone;
import org.episym.report.internal.findings.Refutation;
import org.episym.report.internal.findings.Summary;
import org.episym.verify.Verdict;

/**
 * The notes that stand beside a paper's results. Each has a sign and a word, as well as a colour.
 */
final class Margin {
  private final Sheet sheet;
  private final List<Block.Note> notes = new ArrayList<>();

  private Margin(Sheet sheet) {
    this.sheet = sheet;
  }

  static void write(Sheet sheet, Document out) {
    Margin margin = new Margin(sheet);
    for (int i = 0; i < sheet.systems().size(); i++) {
      Phrase states =
          Phrase.of(sheet.systems().get(i).states().stream().map(Phrase::name).toList());
      margin.notes.add(
          new Block.Note(
              sheet.systems().get(i).position(),
              "",
              new Block.Card(Tone.QUIET, "system " + (i + 1), states, List.of())));
    }
    List<Audited.Finding> slips = sheet.audited().findings();
    for (int i = 0; i < slips.size(); i++) {
      margin.slip(i + 1, slips.get(i).claims());
    }
    sheet.audited().claims().stream()
        .filter(claim -> claim.verdict() != Verdict.REFUTED)
        .forEach(margin::unrefuted);
    sheet.audited().skipped().forEach(margin::skipped);
    out.paragraph(
        "This is the text as it was read, without its figures and references. The marks are ✗"
            + " refuted, ✓ confirmed or supported, ? undecided, and ○ left out. A formula with no"
            + " mark was not checked by itself.");
    out.block(new Block.Pages(sheet.paper(), List.copyOf(margin.notes)));
  }

  static Inline toPaper(int finding) {
    return new Inline.Link("see it in the paper", "finding-" + finding, "slip-" + finding);
  }

  private void slip(int number, List<Checked> claims) {
    for (int i = 0; i < claims.size(); i++) {
      Checked claim = claims.get(i);
      Document body = new Document();
      List<Phrase> slips = sheet.finding(claim).slips();
      if (slips.isEmpty() && claim.repair().isEmpty()) {
        Slips.evidence(sheet, claim).forEach(body::block);
      } else {
        Slips.reading(claim).ifPresent(body::paragraph);
        slips.forEach(body::paragraph);
        claim.repair().map(Slips::repair).ifPresent(body::block);
      }
      Inline link =
          new Inline.Link(
              (i == 0 ? "finding " : "same cause as finding ") + number,
              i == 0 ? "slip-" + number : "",
              "finding-" + number);
      Phrase title = Phrase.of(Sheet.label(claim.origin()), " (", link, ")");
      add(claim.origin(), "✗", Tone.BAD, "refuted", title, body);
    }
  }

  private void unrefuted(Checked claim) {
    boolean open = claim.verdict() == Verdict.UNDECIDED;
    Document body = new Document();
    Slips.reading(claim).ifPresent(body::paragraph);
    if (open) {
      body.paragraph(Refutation.sentence(claim.review().judgement().method()));
    }
    add(
        claim.origin(),
        open ? "?" : "✓",
        Summary.tone(claim.verdict()),
        claim.verdict().toString(),
        Phrase.of(Sheet.label(claim.origin())),
        body);
  }

  private void skipped(Result.Skipped result) {
    Document body = new Document().paragraph(Refutation.sentence(result.reason()));
    add(
        result.origin(),
        "○",
        Tone.QUIET,
        "left out",
        Phrase.of(Sheet.label(result.origin())),
        body);
  }

  private void add(
      Result.Origin origin, String sign, Tone tone, String word, Phrase title, Document body) {
    notes.add(
        new Block.Note(
            origin.position(),
            sign,
            new Block.Card(tone, sign + " " + word, title, body.content().blocks())));
  }
}
