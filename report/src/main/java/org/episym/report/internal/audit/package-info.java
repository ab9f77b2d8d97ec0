/** The audit of a manuscript, as its referee needs it. */
@NullMarked
package org.episym.report.internal.audit;

import org.jspecify.annotations.NullMarked;
