/** What is derived from a model: R0, the bifurcation, the optimality system and the equilibria. */
@NullMarked
package org.episym.symbolic;

import org.jspecify.annotations.NullMarked;
