/** A variant beside its base. */
@NullMarked
package org.episym.report.internal.compare;

import org.jspecify.annotations.NullMarked;
