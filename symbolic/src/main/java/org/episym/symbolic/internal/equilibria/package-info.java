/** A model's equilibria: as formulas, at given values, their number, and their folds. */
@NullMarked
package org.episym.symbolic.internal.equilibria;

import org.jspecify.annotations.NullMarked;
