package org.episym.verify.internal.diagnosis;

import java.util.List;
import java.util.Optional;
import org.episym.core.internal.syntax.Span;

/**
 * What the slip is.
 *
 * @param fix the claim after its colon, repaired and proved, if a repair was found
 * @param places the printed text that is wrong
 * @param cause the same for claims that fail for one reason; empty if it is this claim's alone
 */
public record Diagnosis(
    Kind kind, String message, Optional<String> fix, List<Span> places, Optional<String> cause) {
  /** What the message speaks of. */
  public enum Kind {
    /** What is wrong in this claim. */
    SLIP,
    /** Which other claims fail for the same cause. */
    OTHER_CLAIMS
  }
}
