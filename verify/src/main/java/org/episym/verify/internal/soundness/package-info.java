/**
 * Checks of the model itself, which need no claim: signs, transfers, unused parameters and values.
 */
@NullMarked
package org.episym.verify.internal.soundness;

import org.jspecify.annotations.NullMarked;
