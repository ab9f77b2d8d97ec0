/** The numeric part of the bifurcation command: the diagram. */
@NullMarked
package org.episym.cli.internal.branches;

import org.jspecify.annotations.NullMarked;
