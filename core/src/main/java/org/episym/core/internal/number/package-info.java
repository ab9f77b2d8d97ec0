/** Exact and certified evaluation of expressions. */
@NullMarked
package org.episym.core.internal.number;

import org.jspecify.annotations.NullMarked;
