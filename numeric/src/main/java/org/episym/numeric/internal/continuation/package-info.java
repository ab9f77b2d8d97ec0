/** Branches of equilibria along a parameter, with their stability and bifurcations. */
@NullMarked
package org.episym.numeric.internal.continuation;

import org.jspecify.annotations.NullMarked;
