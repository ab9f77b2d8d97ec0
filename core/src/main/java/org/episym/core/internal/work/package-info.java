/** Bounds on work and time, and the failures that carry a reason. */
@NullMarked
package org.episym.core.internal.work;

import org.jspecify.annotations.NullMarked;
