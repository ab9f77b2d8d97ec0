/** The centre manifold where R0 is 1. */
@NullMarked
package org.episym.report.internal.bifurcation;

import org.jspecify.annotations.NullMarked;
