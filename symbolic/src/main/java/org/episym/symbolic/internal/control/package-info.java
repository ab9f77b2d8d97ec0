/** The optimality system of Pontryagin's principle. */
@NullMarked
package org.episym.symbolic.internal.control;

import org.jspecify.annotations.NullMarked;
