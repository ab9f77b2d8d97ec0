/** Local stability: characteristic polynomials, Routh-Hurwitz conditions and eigenvalues. */
@NullMarked
package org.episym.symbolic.internal.stability;

import org.jspecify.annotations.NullMarked;
