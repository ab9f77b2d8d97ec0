/**
 * What a paper's names mean in one of its systems, and the trial of a printed formula under each
 * reading that authors use. A reading is an ordinary claim; numbers choose among the readings, and
 * only the judge gives a verdict.
 */
@NullMarked
package org.episym.manuscript.internal.meaning;

import org.jspecify.annotations.NullMarked;
