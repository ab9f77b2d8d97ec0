package org.episym.manuscript.internal.audit;

import java.util.List;
import org.episym.core.Diagnostic;
import org.episym.core.internal.system.Systems;
import org.episym.manuscript.internal.meaning.Result;

/**
 * All that an audit found.
 *
 * @param claims in the paper's order
 * @param findings the refuted claims by their slips, the worst first
 * @param skipped in the paper's order
 */
public record Audited(
    Systems systems,
    List<Checked> claims,
    List<Finding> findings,
    List<Result.Skipped> skipped,
    List<Diagnostic> warnings) {

  /**
   * One slip.
   *
   * @param claims those that it makes false; the first is where it is made
   * @param dependants how many later results use what that one states
   */
  public record Finding(List<Checked> claims, int dependants) {}
}
