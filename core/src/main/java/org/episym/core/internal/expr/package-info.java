/** The expression graph, and what needs no algebra: substitution, derivatives and determinants. */
@NullMarked
package org.episym.core.internal.expr;

import org.jspecify.annotations.NullMarked;
