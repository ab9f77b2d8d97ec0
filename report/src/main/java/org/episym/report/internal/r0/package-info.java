/** The steps to R0, its critical values and the type numbers. */
@NullMarked
package org.episym.report.internal.r0;

import org.jspecify.annotations.NullMarked;
