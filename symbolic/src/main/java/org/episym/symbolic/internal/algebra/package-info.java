/** Polynomials and normal forms of rational expressions; the only package that calls Rings. */
@NullMarked
package org.episym.symbolic.internal.algebra;

import org.jspecify.annotations.NullMarked;
