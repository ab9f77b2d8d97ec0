/** How a variant of a model differs from its base: in its equations, and in R0. */
@NullMarked
package org.episym.symbolic.internal.variant;

import org.jspecify.annotations.NullMarked;
