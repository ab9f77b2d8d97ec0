/** Expressions as straight-line code on doubles: lowering, interpretation and reverse gradients. */
@NullMarked
package org.episym.core.internal.tape;

import org.jspecify.annotations.NullMarked;
