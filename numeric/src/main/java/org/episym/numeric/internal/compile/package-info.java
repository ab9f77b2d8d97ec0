/** Expressions as functions on arrays of doubles: interpreted, compiled, or differentiated. */
@NullMarked
package org.episym.numeric.internal.compile;

import org.jspecify.annotations.NullMarked;
