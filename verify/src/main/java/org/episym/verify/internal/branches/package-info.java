/** Continuation that starts from the exact equilibria, and so needs both routes. */
@NullMarked
package org.episym.verify.internal.branches;

import org.jspecify.annotations.NullMarked;
