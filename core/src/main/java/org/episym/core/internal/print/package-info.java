/**
 * Formulas as text and as LaTeX. A formula is first laid out as syntax, which either notation then
 * spells.
 */
@NullMarked
package org.episym.core.internal.print;

import org.jspecify.annotations.NullMarked;
