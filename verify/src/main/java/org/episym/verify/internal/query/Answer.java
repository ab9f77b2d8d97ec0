package org.episym.verify.internal.query;

import java.util.List;
import org.episym.core.internal.model.Value;
import org.hipparchus.complex.Complex;

/**
 * The value of an expression.
 *
 * @param formula not yet tidied; for eigenvalues, a list if they have closed forms and else the
 *     matrix
 * @param closedForm false if it stands for a root, a count or a number of a run that has no formula
 * @param numbers the entries at the file's values, once for each endemic equilibrium or fold that
 *     it speaks of; empty if there is none, or a value is missing, and then a warning says why
 */
public record Answer(
    Value formula, boolean closedForm, List<List<Complex>> numbers, List<String> warnings) {}
