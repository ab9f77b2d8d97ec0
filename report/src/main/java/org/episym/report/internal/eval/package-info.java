/** Any expression, in the shape that it has. */
@NullMarked
package org.episym.report.internal.eval;

import org.jspecify.annotations.NullMarked;
