/** Roots of polynomials in one variable: exact, certified in balls, and quick in doubles. */
@NullMarked
package org.episym.symbolic.internal.roots;

import org.jspecify.annotations.NullMarked;
