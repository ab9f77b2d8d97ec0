package org.episym.manuscript.internal.meaning;

import java.util.List;
import org.episym.core.internal.syntax.Syntax;

/**
 * One way to take a printed result, as a claim about an edition of its system.
 *
 * @param convention how it departs from the letter of the page; empty if it does not
 * @param printed the formulas in it that came from the page, with their places there
 */
public record Reading(Edition edition, String claim, String convention, List<Syntax> printed) {
  /** How a convention starts that explains a wrong number as the value of something else. */
  public static final String OTHER_QUANTITY = "the number is that of";
}
