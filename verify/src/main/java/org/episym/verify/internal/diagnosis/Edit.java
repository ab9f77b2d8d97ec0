package org.episym.verify.internal.diagnosis;

import java.util.List;
import java.util.function.Supplier;
import org.episym.core.internal.syntax.Syntax;

/**
 * One change to a formula as it was printed.
 *
 * @param replacement takes the site's place; it may hold the site itself and any of its parts
 * @param cost how unlikely the slip is, roughly in tokens
 * @param slip puts it in words, which is done only for the edits that are kept
 */
record Edit(Site site, Syntax replacement, double cost, Supplier<Slip> slip) {
  static double cost(List<Edit> edits) {
    return edits.stream().mapToDouble(edit -> edit.cost + edit.site.penalty()).sum();
  }
}
