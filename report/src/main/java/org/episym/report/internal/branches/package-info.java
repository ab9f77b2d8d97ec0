/** The bifurcation diagram. */
@NullMarked
package org.episym.report.internal.branches;

import org.jspecify.annotations.NullMarked;
