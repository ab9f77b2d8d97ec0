/**
 * What lies beyond polynomials, and a second opinion; the only package that calls Symja, which is
 * slow to load and so is asked last.
 */
@NullMarked
package org.episym.symbolic.internal.symja;

import org.jspecify.annotations.NullMarked;
