/** The equilibria command, and the direction of the bifurcation. */
@NullMarked
package org.episym.cli.internal.equilibria;

import org.jspecify.annotations.NullMarked;
