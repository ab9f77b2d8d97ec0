/** The optimality system. */
@NullMarked
package org.episym.report.internal.control;

import org.jspecify.annotations.NullMarked;
