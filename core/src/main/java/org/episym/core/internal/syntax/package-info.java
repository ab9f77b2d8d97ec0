/** Expressions and claims in the shape in which they were written, with their places. */
@NullMarked
package org.episym.core.internal.syntax;

import org.jspecify.annotations.NullMarked;
