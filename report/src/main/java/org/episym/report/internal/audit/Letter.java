package org.episym.report.internal.audit;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.episym.manuscript.internal.audit.Audited;
import org.episym.manuscript.internal.audit.Checked;
import org.episym.report.internal.document.Block;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Phrase;
import org.episym.report.internal.findings.Summary;

/** An audit as a list that a referee can put into a letter to the authors. */
record Letter(Sheet sheet, Document out) {
  void write() {
    List<Audited.Finding> slips = sheet.audited().findings();
    out.paragraph(sheet.summary(), " ", opening(slips.size()));
    if (!slips.isEmpty()) {
      heading("Points for the authors");
    }
    for (int i = 0; i < slips.size(); i++) {
      point(i + 1, slips.get(i));
    }
    list(
        "Results that could not be decided",
        "These may well be right.",
        AuditSection.undecided(sheet));
    list(
        "Results that were not checked",
        "Nothing is implied about these.",
        AuditSection.skipped(sheet));
    AuditSection.warnings(sheet, out);
  }

  private String opening(int points) {
    if (sheet.checked() == 0) {
      return "Nothing follows from this about the paper.";
    }
    List<String> places =
        sheet.systems().stream().map(system -> sheet.place(system.span())).toList();
    return "Each was derived anew, with the help of episym, from the equations as they are printed ("
        + String.join(", ", places)
        + "). "
        + (points == 0
            ? "No error was found in those that were checked."
            : "I would be grateful if the authors could look at the "
                + (points == 1
                    ? "point below."
                    : points + " points below, of which the first matter most.")
                + " If I have misread a convention, a sentence to state it would help other readers too.");
  }

  private void point(int number, Audited.Finding slip) {
    Checked first = slip.claims().get(0);
    String label = Sheet.label(first.origin());
    out.heading(
        number + ". ",
        label.matches("(eq\\.|the|an?) .*") ? StringUtils.capitalize(label) : label,
        " (" + sheet.place(first.origin().span()) + ")");
    out.paragraph(
        "I could not reproduce this from the model",
        first.repair().isPresent()
            ? ", and suggest the change below."
            : ". Could the authors check it?",
        slip.dependants() == 0
            ? ""
            : " It may affect " + Summary.counted(slip.dependants(), "later result") + ".");
    Slips.evidence(sheet, first).forEach(out::block);
    if (slip.claims().size() > 1) {
      out.paragraph("The same cause seems to lie behind these:");
      out.list(slip.claims().stream().skip(1).map(this::consequence).toList());
    }
  }

  private Phrase consequence(Checked claim) {
    return Phrase.of(
        Sheet.label(claim.origin()),
        " (" + sheet.place(claim.origin().span()) + ")",
        claim
            .repair()
            .map(
                repair ->
                    Phrase.of(", which would read ", Phrase.code(Slips.oneLine(repair.latex())))));
  }

  private void list(String title, String lead, List<Phrase> items) {
    if (!items.isEmpty()) {
      heading(title);
      out.paragraph(lead).list(items);
    }
  }

  private void heading(String title) {
    out.block(new Block.Heading(0, Phrase.of(title)));
  }
}
