/** Optimal runs, the numbers that claims take from a run, and cost-effectiveness. */
@NullMarked
package org.episym.numeric.internal.control;

import org.jspecify.annotations.NullMarked;
