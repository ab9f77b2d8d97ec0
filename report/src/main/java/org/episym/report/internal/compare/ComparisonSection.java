package org.episym.report.internal.compare;

import org.episym.core.internal.model.Values;
import org.episym.report.internal.document.Document;
import org.episym.symbolic.internal.Derivations;

/** How a variant changes the equations, R0 and the bifurcation. */
public final class ComparisonSection {
  private ComparisonSection() {}

  public static void write(Derivations base, Derivations variant, Document out) {
    out.values(Values.of(variant.definition()));
    ChangesSection.write(base.definition(), variant.definition(), out);
    out.heading("Reproduction number");
    boolean numbers = out.attempt("R0", () -> NumbersSection.write(base, variant, out));
    ChangesSection.writeReduction(base, variant, numbers, out);
    if (numbers) {
      DirectionsSection.write(base, variant, out);
    }
  }
}
