/** The equilibria, and the direction of the bifurcation. */
@NullMarked
package org.episym.report.internal.equilibria;

import org.jspecify.annotations.NullMarked;
