package org.episym.report.internal.audit;

import java.util.List;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.system.PrintedSystem;
import org.episym.manuscript.internal.audit.Audited;
import org.episym.manuscript.internal.audit.Checked;
import org.episym.manuscript.internal.audit.Repair;
import org.episym.manuscript.internal.meaning.Result;
import org.episym.numeric.internal.parallel.Parallel;
import org.episym.report.internal.document.Document;
import org.episym.report.internal.document.Json;
import org.episym.report.internal.findings.FindingsData;
import org.episym.report.internal.findings.Summary;

/** An audit for programs. */
final class AuditData {
  private AuditData() {}

  static void json(Sheet sheet, Document out) {
    Audited audited = sheet.audited();
    out.put("systems", sheet.systems().stream().map(AuditData::system).toList())
        .put("claims", Parallel.map(audited.claims(), claim -> claim(sheet, claim)))
        .put("findings", audited.findings().stream().map(AuditData::finding).toList())
        .put("skipped", audited.skipped().stream().map(AuditData::skipped).toList())
        .put("summary", Summary.json(sheet.findings()));
  }

  /** The keys alone, which stand if the paper is not read in time. */
  static void empty(Document out) {
    List.of("systems", "claims", "findings", "skipped").forEach(key -> out.put(key, List.of()));
    out.put("summary", Summary.json(List.of()));
  }

  private static Json at(Span place) {
    return new Json().put("file", place.source().name()).put("line", place.line());
  }

  private static Json system(PrintedSystem system) {
    return at(system.span())
        .put("states", system.states())
        .put("parameters", List.copyOf(system.parameters().keySet()));
  }

  private static Json claim(Sheet sheet, Checked claim) {
    return FindingsData.claim(sheet.finding(claim))
        .put("label", claim.label())
        .put("system", claim.system())
        .put("reading", claim.reading().convention())
        .put("repair", claim.repair().map(AuditData::repair));
  }

  private static Json repair(Repair repair) {
    return at(repair.printed())
        .put("printed", repair.printed().text())
        .put("latex", repair.latex());
  }

  private static Json finding(Audited.Finding finding) {
    return new Json()
        .put("claims", finding.claims().stream().map(Checked::label).toList())
        .put("dependants", finding.dependants());
  }

  private static Json skipped(Result.Skipped result) {
    return at(result.origin().span())
        .put("reason", result.reason())
        .put("label", Sheet.label(result.origin()));
  }
}
