/** From the equations' structure to the next-generation matrix and R0. */
@NullMarked
package org.episym.symbolic.internal.reproduction;

import org.jspecify.annotations.NullMarked;
