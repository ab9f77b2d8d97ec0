package org.episym.report.internal.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.episym.manuscript.internal.audit.Audited;
import org.episym.manuscript.internal.audit.Checked;
import org.episym.manuscript.internal.audit.Repair;
import org.episym.report.internal.document.Block;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.document.Tone;
import org.episym.report.internal.findings.Cause;
import org.episym.report.internal.findings.Finding;
import org.episym.report.internal.findings.FindingsSection;
import org.episym.report.internal.findings.Refutation;

/** One finding for one slip, with its repair in the paper's own LaTeX. */
final class Slips {
  private static final int LONGEST_SHOWN_WHOLE = 240;
  private static final int CONTEXT = 40;

  private Slips() {}

  static Cause cause(Sheet sheet, Audited.Finding slip) {
    return new Cause(slip.claims().stream().map(sheet::finding).toList(), slip.dependants());
  }

  /** What shows that the first claim is false, and then the others that the slip makes false. */
  static List<Block> body(Sheet sheet, Audited.Finding slip) {
    Document body = new Document();
    cause(sheet, slip).reach().ifPresent(reach -> body.paragraph(Phrase.toned(Tone.QUIET, reach)));
    evidence(sheet, slip.claims().get(0)).forEach(body::block);
    List<Checked> others = slip.claims().subList(1, slip.claims().size());
    List<Finding> findings = others.stream().map(sheet::finding).toList();
    if (!others.isEmpty()) {
      body.paragraph("With the same cause:");
      FindingsSection.together(findings, index -> card(sheet, others.get(index)))
          .forEach(body::block);
    }
    return body.content().blocks();
  }

  private static Block card(Sheet sheet, Checked claim) {
    return new Block.Card(
        Tone.BAD, "refuted", Refutation.title(sheet.finding(claim)), evidence(sheet, claim));
  }

  static List<Block> evidence(Sheet sheet, Checked claim) {
    List<Block> blocks = new ArrayList<>();
    reading(claim).ifPresent(reading -> blocks.add(new Block.Paragraph(reading)));
    blocks.addAll(Refutation.body(sheet.finding(claim)));
    claim
        .repair()
        .ifPresent(
            repair -> {
              blocks.add(
                  new Block.Paragraph(
                      Phrase.of("In the source, at ", sheet.place(repair.printed()), ":")));
              blocks.add(repair(repair));
            });
    return blocks;
  }

  static Optional<Phrase> reading(Checked claim) {
    return Optional.of(claim.reading().convention())
        .filter(convention -> !convention.isEmpty())
        .map(convention -> Phrase.of("Reading: ", Phrase.message(convention), "."));
  }

  /** A long formula is cut down to what surrounds the change. */
  static Block repair(Repair repair) {
    String printed = oneLine(repair.printed().text());
    String mended = oneLine(repair.latex());
    int head = 0;
    int tail = 0;
    if (Math.max(printed.length(), mended.length()) > LONGEST_SHOWN_WHOLE) {
      head = StringUtils.getCommonPrefix(printed, mended).length();
      tail =
          StringUtils.getCommonPrefix(
                  StringUtils.reverse(printed.substring(head)),
                  StringUtils.reverse(mended.substring(head)))
              .length();
    }
    return new Block.Verbatim(
        "printed:  " + cut(printed, head, tail) + "\nrepaired: " + cut(mended, head, tail));
  }

  /** A comment would swallow the rest of the line once the lines are joined. */
  static String oneLine(String latex) {
    return StringUtils.normalizeSpace(latex.replaceAll("(?<!\\\\)%.*\n", ""));
  }

  private static String cut(String text, int head, int tail) {
    int start = Math.max(0, head - CONTEXT);
    int end = text.length() - Math.max(0, tail - CONTEXT);
    return (start > 0 ? "... " : "")
        + text.substring(start, end)
        + (end < text.length() ? " ..." : "");
  }
}
