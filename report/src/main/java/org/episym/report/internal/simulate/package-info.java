/** Runs of the equations, as tables and curves. */
@NullMarked
package org.episym.report.internal.simulate;

import org.jspecify.annotations.NullMarked;
