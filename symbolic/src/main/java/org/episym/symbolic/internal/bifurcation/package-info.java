/** The threshold R0 = 1 and the centre manifold there. */
@NullMarked
package org.episym.symbolic.internal.bifurcation;

import org.jspecify.annotations.NullMarked;
