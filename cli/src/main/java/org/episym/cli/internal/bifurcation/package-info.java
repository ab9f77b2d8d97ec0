/** The {@code bifurcation} command and its centre-manifold section. */
@NullMarked
package org.episym.cli.internal.bifurcation;

import org.jspecify.annotations.NullMarked;
