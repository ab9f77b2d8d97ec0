/** Elasticities, sampled indices and contours. */
@NullMarked
package org.episym.report.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
