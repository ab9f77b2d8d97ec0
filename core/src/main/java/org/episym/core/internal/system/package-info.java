/** The systems of equations that a paper prints, with their definitions and values. */
@NullMarked
package org.episym.core.internal.system;

import org.jspecify.annotations.NullMarked;
