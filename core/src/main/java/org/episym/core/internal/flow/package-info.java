/** The flows between compartments, recovered from the equations. */
@NullMarked
package org.episym.core.internal.flow;

import org.jspecify.annotations.NullMarked;
