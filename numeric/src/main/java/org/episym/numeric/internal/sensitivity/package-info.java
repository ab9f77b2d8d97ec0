/** Global sensitivity: how much of a quantity's variation over a box each parameter explains. */
@NullMarked
package org.episym.numeric.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
