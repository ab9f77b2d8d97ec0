/** Proofs that an expression has one sign, over the parameters' ranges and under premises. */
@NullMarked
package org.episym.symbolic.internal.sign;

import org.jspecify.annotations.NullMarked;
