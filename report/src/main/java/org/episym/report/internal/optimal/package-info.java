/** Optimal runs and strategies. */
@NullMarked
package org.episym.report.internal.optimal;

import org.jspecify.annotations.NullMarked;
