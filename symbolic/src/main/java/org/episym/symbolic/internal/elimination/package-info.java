/**
 * The positive solutions of a system of equations: triangular chains, their certified points, and a
 * numeric search for what is not algebraic.
 */
@NullMarked
package org.episym.symbolic.internal.elimination;

import org.jspecify.annotations.NullMarked;
