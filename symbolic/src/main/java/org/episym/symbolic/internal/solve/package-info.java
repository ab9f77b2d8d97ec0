/** Small solvers that work on the expression graph and need no polynomial arithmetic. */
@NullMarked
package org.episym.symbolic.internal.solve;

import org.jspecify.annotations.NullMarked;
