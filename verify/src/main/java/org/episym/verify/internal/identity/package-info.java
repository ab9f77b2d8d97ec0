/** Proofs of identities, by exact evaluation at random points of a large prime field. */
@NullMarked
package org.episym.verify.internal.identity;

import org.jspecify.annotations.NullMarked;
